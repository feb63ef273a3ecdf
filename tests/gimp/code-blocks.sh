# shellcheck shell=bash
# Takes the examples out of a page of the manual.

# extract PAGE LANGUAGES FOLDER: puts each code block whose language matches the pattern LANGUAGES
# in a file FOLDER/PAGE-LINE.LANGUAGE.
extract() {
  awk -v stem="$3/${1##*/}-" -v languages="^\`\`\`($2)\$" '
    $0 == "```" { file = "" }
    file { print > file }
    $0 ~ languages { file = stem NR "." substr($0, 4) }' "$1"
}

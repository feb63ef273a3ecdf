; TAP for tests written in Script-Fu. in-gimp loads this file, then the test, then calls tap-finish.

(define tap-port (open-output-file "../tap"))
(define tap-count 0)
(define tap-failures 0)

(define (tap-print . parts)
  (for-each (lambda (part) (display part tap-port)) parts)
  (newline tap-port))

; The message of the error that calling `thunk` raises, or #f if it raises none.
(define (error-of thunk)
  (let* ((usual-hook *error-hook*)
         (message (call/cc (lambda (return)
                             (set! *error-hook* (lambda (text . details) (return text)))
                             (thunk)
                             #f))))
    (set! *error-hook* usual-hook)
    message))

; One case, which passes if `thunk` returns a true value. An error fails this case alone.
(define (check name thunk)
  (let* ((passed #f)
         (message (error-of (lambda () (set! passed (thunk))))))
    (set! tap-count (+ tap-count 1))
    (if (not passed) (set! tap-failures (+ tap-failures 1)))
    (tap-print (if passed "ok " "not ok ") tap-count " - " name)
    (if message (tap-print "# " message))))

(define (contains? text part)
  (let search ((start 0))
    (let ((end (+ start (string-length part))))
      (and (<= end (string-length text))
           (or (string=? (substring text start end) part) (search (+ start 1)))))))

; Whether calling `thunk` raises an error whose message holds `words`.
(define (fails-with? words thunk)
  (let ((message (error-of thunk)))
    (and message (contains? message words))))

(define (tap-finish)
  (tap-print "1.." tap-count)
  (close-output-port tap-port)
  (if (> tap-failures 0) (error "Some cases failed")))

// Lists the filter in Shotcut. Copy this folder to Shotcut's qml/filters/, as unveil/.
import QtQuick
import org.shotcut.qml

Metadata {
    type: Metadata.Filter
    name: "Dehaze (Unveil)"
    keywords: "haze fog mist smoke dehaze unveil #rgba"
    mlt_service: "frei0r.unveil"
    qml: "panel.qml"
}

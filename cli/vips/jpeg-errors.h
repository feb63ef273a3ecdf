/* libjpeg reports an error by a call that must not return. */
#pragma once

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
#include <vips/vips.h>

typedef struct {
  struct jpeg_error_mgr manager;
  jmp_buf jump; /* is taken once libvips has the message */
} UnveilJpegErrors;

static inline void unveil_jpeg_fail(j_common_ptr jpeg) {
  char message[JMSG_LENGTH_MAX];
  jpeg->err->format_message(jpeg, message);
  vips_error("libjpeg", "%s", message);
  longjmp(((UnveilJpegErrors *)jpeg->err)->jump, 1); // NOLINT(cert-err52-cpp)
}

static inline struct jpeg_error_mgr *unveil_jpeg_errors_init(UnveilJpegErrors *errors) {
  jpeg_std_error(&errors->manager)->error_exit = unveil_jpeg_fail;
  return &errors->manager;
}

#include "tests/dialog/reference.h"

#include <math.h>

static void add_pixel(const TestPicture *picture, int x, int y, double fraction, double sums[4]) {
  int channels = picture->format.channels;
  double alpha = channels % 2 == 0 ? test_picture_get(picture, x, y, channels - 1) : 1;
  for (int channel = 0; channel < 3; channel++)
    sums[channel] += fraction * alpha * test_picture_get(picture, x, y, channels < 3 ? 0 : channel);
  sums[3] += fraction * alpha;
}

TestPicture *reference_view(const TestPicture *picture, const UnveilRegion *region) {
  const GeglRectangle *area = &region->area;
  TestPicture *view =
      test_picture_new((UnveilFormat){UNVEIL_DEPTH_FLOAT, 4}, area->width, area->height);
  double across = (double)picture->width / region->scaled_width;
  double down = (double)picture->height / region->scaled_height;
  for (int index = 0; index < area->width * area->height; index++) {
    int column = index % area->width;
    int row = index / area->width;
    double left = (area->x + column) * across;
    double top = (area->y + row) * down;
    double sums[4] = {0};
    for (int y = (int)top; y < MIN(top + down, picture->height); y++)
      for (int x = (int)left; x < MIN(left + across, picture->width); x++)
        add_pixel(picture, x, y,
                  (fmin(x + 1, left + across) - fmax(x, left)) *
                      (fmin(y + 1, top + down) - fmax(y, top)),
                  sums);
    for (int channel = 0; channel < 4; channel++)
      test_picture_set(view, column, row, channel, CLAMP(sums[channel] / (across * down), 0, 1));
  }
  return view;
}

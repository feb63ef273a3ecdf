#include "plugin/gegl/layer.h"

static gboolean is_operation(GeglNode *node, const char *prefix) {
  const char *name = node ? gegl_node_get_operation(node) : NULL;
  return name && g_str_has_prefix(name, prefix);
}

/* GIMP keeps the nodes that blend a filter's result in the same graph as the crop. */
static gboolean belongs_to_gimp(GeglNode *node) {
  GeglNode *graph = gegl_node_get_parent(node);
  g_autoptr(GSList) siblings = graph ? gegl_node_get_children(graph) : NULL;
  for (GSList *sibling = siblings; sibling; sibling = sibling->next)
    if (is_operation(sibling->data, "gimp:"))
      return TRUE;
  return FALSE;
}

GeglNode *unveil_uncropped_layer(GeglOperation *operation) {
  GeglNode *crop = gegl_operation_get_source_node(operation, "input");
  if (!is_operation(crop, "gegl:crop") || !belongs_to_gimp(crop))
    return NULL;
  GeglOperation *cropping = gegl_node_get_gegl_operation(crop);
  GeglNode *layer = gegl_operation_get_source_node(cropping, "input");
  if (!is_operation(layer, "gegl:translate"))
    return NULL;
  const GeglRectangle *whole = gegl_operation_source_get_bounding_box(cropping, "input");
  const GeglRectangle *part = gegl_operation_source_get_bounding_box(operation, "input");
  gboolean cropped = !gegl_rectangle_equal(whole, part) && !gegl_rectangle_is_infinite_plane(whole);
  return cropped ? layer : NULL;
}

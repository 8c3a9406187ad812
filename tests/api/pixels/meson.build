api_topics = [
  'pixel_formats',
  'pixel_rectangles',
  'pixel_transfer',
  'raster_position',
  'wide_images',
]

type: object
additionalProperties: false
required: [formats]
properties:
  formats:
    type: array
    items: {enum: [tsv, xlsx, gmt, sif, graphml, pdf, svg, png]}
  top: {type: integer, minimum: 1}

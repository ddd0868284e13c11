type: object
additionalProperties: false
default: {}
properties:
  top: {type: integer, minimum: 1, maximum: 1000, default: 20}
  overlap: {type: number, exclusiveMinimum: 0, maximum: 1, default: 0.25}
  min_genes: {type: integer, minimum: 1, default: 3}
  max_genes: {type: integer, minimum: 1}
  rank_by: {enum: [compactness, pairs], default: compactness}
  alpha: {type: number, exclusiveMinimum: 0, maximum: 1}

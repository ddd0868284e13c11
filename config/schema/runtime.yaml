type: object
additionalProperties: false
properties:
  min_support: {$ref: "study.yaml#/$defs/counts"}
  compare:
    type: array
    items: {enum: [algorithms, pruning]}
    minItems: 1
    uniqueItems: true
    default: [algorithms, pruning]
  repeats: {type: integer, minimum: 1, maximum: 1000, default: 3}
  timeout_seconds: {type: number, minimum: 0.001, maximum: 10000000, default: 600}

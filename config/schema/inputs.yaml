# An input is a path, a path with reader options, or a source.
$defs:
  input:
    type: [string, object]
    additionalProperties: false
    properties:
      path: {type: string}
      header: {type: boolean}
      min_score: {type: number}
      source: {enum: [demo]}
      file: {type: string}
  inputs:
    if: {type: array}
    then: {minItems: 1, items: {$ref: "inputs.yaml#/$defs/input"}}
    else: {$ref: "inputs.yaml#/$defs/input"}
  attributes: {$ref: "inputs.yaml#/$defs/input"}
  expression: {$ref: "inputs.yaml#/$defs/inputs"}
  split_by: {type: string}
  genes:
    if: {type: object, required: [most_variable]}
    then:
      additionalProperties: false
      properties:
        most_variable: {type: integer, minimum: 2}
    else: {$ref: "inputs.yaml#/$defs/input"}
  gene_names: {$ref: "inputs.yaml#/$defs/inputs"}
  published: {type: string}

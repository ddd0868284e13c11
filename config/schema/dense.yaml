type: object
additionalProperties: false
required: [networks]
properties:
  name: true
  method: true
  networks: {$ref: "inputs.yaml#/$defs/inputs"}
  algorithms:
    type: array
    minItems: 1
    items: {enum: [auto, mds, mds-full, mds-scale]}
    default: [auto]
  density:
    type: [number, array]
    exclusiveMinimum: 0
    maximum: 1
    minItems: 1
    items: {type: number, exclusiveMinimum: 0, maximum: 1}
  diversity: {type: number, exclusiveMinimum: 0}
  top: {$ref: "study.yaml#/$defs/count"}
  prune: {type: number, minimum: 0, maximum: 1}
  max_nodes: {$ref: "study.yaml#/$defs/count"}
  piece_size: {type: integer, minimum: 2}
  shards: {$ref: "study.yaml#/$defs/shards"}
  weighted: {type: boolean, default: true}
  binarised: {type: boolean}
  gold_standards:
    type: object
    additionalProperties: {$ref: "inputs.yaml#/$defs/input"}
  compare_with:
    type: object
    additionalProperties: {type: string}
  min_genes: {$ref: "study.yaml#/$defs/min_genes"}
  top_sets: {$ref: "study.yaml#/$defs/top_sets"}
  gene_names: {$ref: "inputs.yaml#/$defs/gene_names"}
  gene_sets: {$ref: "study.yaml#/$defs/gene_sets"}
  background: {$ref: "inputs.yaml#/$defs/input"}
  alpha: {$ref: "study.yaml#/$defs/alpha"}
  seed: {$ref: "study.yaml#/$defs/seed"}
  modules: {$ref: modules.yaml}
  export: {$ref: export.yaml}
  published: {$ref: "inputs.yaml#/$defs/published"}

type: object
additionalProperties: false
required: [network, attributes, min_support]
properties:
  name: true
  method: true
  network: {$ref: "inputs.yaml#/$defs/input"}
  attributes: {$ref: "inputs.yaml#/$defs/attributes"}
  threshold: {type: number, minimum: 0}
  direction: {enum: [any, up, down, same]}
  tolerance: {type: number, minimum: 0}
  algorithm: {enum: [auto, split, growth, csminer, rssp]}
  min_genes: {$ref: "study.yaml#/$defs/min_genes"}
  top_sets: {$ref: "study.yaml#/$defs/top_sets"}
  gene_names: {$ref: "inputs.yaml#/$defs/gene_names"}
  min_support: {$ref: "study.yaml#/$defs/counts"}
  kind: {$ref: "study.yaml#/$defs/kind"}
  max_patterns: {$ref: "study.yaml#/$defs/count"}
  shards: {$ref: "study.yaml#/$defs/shards"}
  min_density: {$ref: "study.yaml#/$defs/min_density"}
  min_degree: {$ref: "study.yaml#/$defs/count"}
  containing: {$ref: "study.yaml#/$defs/names"}
  in_conditions: {$ref: "study.yaml#/$defs/names"}
  not_in: {$ref: "study.yaml#/$defs/names"}
  gene_sets: {$ref: "study.yaml#/$defs/gene_sets"}
  background: {$ref: "inputs.yaml#/$defs/input"}
  alpha: {$ref: "study.yaml#/$defs/alpha"}
  seed: {$ref: "study.yaml#/$defs/seed"}
  significance: {$ref: significance.yaml}
  modules: {$ref: modules.yaml}
  export: {$ref: export.yaml}
  runtime: {$ref: runtime.yaml}
  published: {$ref: "inputs.yaml#/$defs/published"}

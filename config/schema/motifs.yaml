type: object
additionalProperties: false
required: [network, selected, max_edges]
properties:
  name: true
  method: true
  network: {$ref: "inputs.yaml#/$defs/input"}
  selected: {$ref: "inputs.yaml#/$defs/input"}
  labels: {$ref: "inputs.yaml#/$defs/input"}
  background: {$ref: "inputs.yaml#/$defs/input"}
  gene_names: {$ref: "inputs.yaml#/$defs/gene_names"}
  max_edges: {type: integer, minimum: 1, maximum: 8}
  max_vertices: {$ref: "study.yaml#/$defs/count"}
  min_support: {$ref: "study.yaml#/$defs/counts"}
  max_patterns: {$ref: "study.yaml#/$defs/count"}
  edge_labels: {type: boolean}
  undirected: {type: boolean}
  wildcard: {type: boolean}
  all: {type: boolean}
  alpha: {$ref: "study.yaml#/$defs/alpha"}
  correction: {enum: [bonferroni, holm, bh, permutation], default: bonferroni}
  permutations: {type: integer, minimum: 1, maximum: 100000, default: 999}
  seed: {$ref: "study.yaml#/$defs/seed"}
  checks: {type: boolean, default: true}
  top_motifs: {type: integer, minimum: 1, maximum: 20, default: 4}
  modules: {$ref: modules.yaml}
  export: {$ref: export.yaml}

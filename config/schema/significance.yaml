type: [boolean, object]
additionalProperties: false
properties:
  permutations: {type: integer, minimum: 1, maximum: 100000, default: 1000}
  per_job: {type: integer, minimum: 1, default: 250}

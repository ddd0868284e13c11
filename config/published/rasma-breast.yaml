# Salem et al. 2021 (RASMA): the stages of breast cancer.
format_version: 1
tables:
  - title: Text
    ours: edge-support
    keys: [min_support]
    figures: [edges]
    rows:
      - [1, 81204]
      - [4, 9677]
  - title: Table 6
    ours: networks
    keys: [network]
    figures: [samples, genes, edges]
    rows:
      - [BRCA-I, 203, 1656, 25368]
      - [BRCA-II, 691, 1694, 19230]
      - [BRCA-III, 281, 1700, 21697]
      - [BRCA-IV, 22, 1903, 68905]
  - title: Table 7
    ours: summary
    keys: [min_support]
    figures: [patterns, analysed, mean_edges, mean_genes, mean_density]
    rows:
      - [2, 143, 68, 1334.62, 48.85, 0.5]
      - [3, 69, 31, 1503.06, 57.97, 0.51]
      - [4, 32, 10, 965.5, 41.4, 0.58]
  # The paper's fractions, as percentages. It calls C6 OS.
  - title: Table 7
    ours: enrichment
    keys: [min_support]
    figures: [KEGG_enriched, CGN_enriched, CM_enriched, C6_enriched]
    rows:
      - [2, 53, 29, 50, 37]
      - [3, 65, 29, 48, 29]
      - [4, 50, 20, 40, 30]
  - title: Table 8
    ours: top-sets
    keys: [min_support, collection, rank]
    figures: [gene_set, patterns]
    rows:
      - [2, C6, 1, RB_P130_DN.V1_UP, 7]
      - [2, C6, 2, CORDENONSI_YAP_CONSERVED_SIGNATURE, 7]
      - [2, C6, 3, E2F1_UP.V1_UP, 6]
      - [2, C6, 4, EGFR_UP.V1_DN, 6]
      - [2, C6, 5, ERBB2_UP.V1_DN, 6]
      - [3, C6, 1, E2F1_UP.V1_UP, 4]
      - [3, C6, 2, EGFR_UP.V1_DN, 4]
      - [3, C6, 3, ERBB2_UP.V1_DN, 4]
      - [3, C6, 4, GCNP_SHH_UP_EARLY.V1_UP, 4]
      - [4, C6, 1, E2F1_UP.V1_UP, 1]
      - [4, C6, 2, EGFR_UP.V1_DN, 1]
      - [4, C6, 3, ERBB2_UP.V1_DN, 1]
      - [4, C6, 4, GCNP_SHH_UP_EARLY.V1_UP, 1]

# Salem et al. 2021 (RASMA): the 35 tissue networks.
format_version: 1
tables:
  - title: Text
    ours: edge-support
    keys: [min_support]
    figures: [edges]
    rows:
      - [1, 1548622]
      - [10, 55558]
      - [20, 4127]
      - [30, 554]
  - title: Table 1
    ours: summary
    keys: [min_support]
    figures: [patterns]
    rows:
      - [20, 4701]
      - [19, 6463]
      - [18, 9038]
      - [17, 12879]
      - [16, 18978]
      - [15, 28578]
  # The authors' programs on a 2.4 GHz Xeon.
  - title: Table 1
    ours: runtime-algorithms
    keys: [min_support]
    figures:
      [all_patterns, mule_all_seconds, rasma_all_seconds,
       mule_maximal_seconds, rasma_maximal_seconds]
    rows:
      - [20, 214119, 0.93, 0.46, 5.25, 0.34]
      - [19, 599798, 1.02, 0.65, 12.32, 0.35]
      - [18, 1776157, 2.01, 1.60, 50.75, 0.45]
      - [17, 9040719, 7.79, 7.50, 241.19, 0.59]
      - [16, 2968677772, 2880, 1718, 1877.95, 0.92]
  - title: Table 2
    ours: summary
    keys: [min_support]
    figures: [patterns, analysed, mean_edges, mean_genes, mean_density]
    rows:
      - [15, 28578, 17855, 14.78, 15.36, 0.2]
      - [14, 43773, 30094, 16.33, 16.82, 0.19]
      - [13, 67978, 50227, 18.17, 18.53, 0.17]
      - [12, 105950, 82831, 20.22, 20.42, 0.16]
      - [11, 164613, 134245, 22.42, 22.41, 0.15]
      - [10, 252345, 211678, 24.75, 24.47, 0.15]
      - [9, 378437, 322381, 27.1, 26.45, 0.15]
      - [8, 549709, 470572, 29.03, 27.93, 0.16]
      - [7, 774221, 659303, 29.36, 27.82, 0.18]
  - title: Table 3
    ours: runtime-pruning
    keys: [min_support]
    figures: [no_rules_nodes, no_rules_seconds, all_rules_nodes, all_rules_seconds]
    rows:
      - [20, 214119, 0.35, 13869, 0.34]
      - [19, 599798, 2.54, 20529, 0.35]
      - [18, 1776157, 8.18, 31442, 0.45]
      - [17, 9040719, 51.46, 49880, 0.59]
      - [16, 2968677772, 21031.44, 82607, 0.92]
  - title: Table 4
    ours: enrichment
    keys: [min_support]
    figures: [analysed, mean_edges, mean_density, KEGG_enriched, BP_enriched, MF_enriched]
    rows:
      - [20, 1701, 9.82, 0.29, 76.3, 91.5, 86.5]
      - [19, 2580, 10.76, 0.26, 77.2, 91.9, 87.1]
      - [18, 4116, 11.68, 0.25, 77.8, 91.8, 87.5]
      - [17, 6598, 12.72, 0.23, 79.2, 91.7, 87.7]
      - [16, 10716, 14.04, 0.21, 81.0, 91.8, 88.7]
  # The sets' names have the case and the prefixes of MSigDB 7.4.
  - title: Table 5
    ours: top-sets
    keys: [min_support, collection, rank]
    figures: [gene_set, patterns]
    rows:
      - [20, KEGG, 1, KEGG_RIBOSOME, 884]
      - [20, KEGG, 2, KEGG_HUNTINGTONS_DISEASE, 274]
      - [20, KEGG, 3, KEGG_PARKINSONS_DISEASE, 261]
      - [20, KEGG, 4, KEGG_OXIDATIVE_PHOSPHORYLATION, 257]
      - [20, KEGG, 5, KEGG_ALZHEIMERS_DISEASE, 251]
      - [20, KEGG, 6, KEGG_CARDIAC_MUSCLE_CONTRACTION, 158]
      - [20, KEGG, 7, KEGG_VIRAL_MYOCARDITIS, 21]
      - [20, KEGG, 8, KEGG_TIGHT_JUNCTION, 18]
      - [20, KEGG, 9, KEGG_AUTOIMMUNE_THYROID_DISEASE, 17]
      - [20, KEGG, 10, KEGG_SPLICEOSOME, 16]
      - [20, BP, 1, GOBP_VIRAL_GENE_EXPRESSION, 888]
      - [20, BP, 2, GOBP_RNA_CATABOLIC_PROCESS, 886]
      - [20, BP, 3, GOBP_TRANSLATIONAL_INITIATION, 884]
      - [20, BP, 4, GOBP_PROTEIN_TARGETING, 884]
      - [20, BP, 5, GOBP_CYTOPLASMIC_TRANSLATION, 808]
      - [20, BP, 6, GOBP_RIBOSOME_BIOGENESIS, 777]
      - [20, BP, 7, GOBP_RIBOSOME_ASSEMBLY, 722]
      - [20, MF, 1, GOMF_RRNA_BINDING, 511]
      - [20, MF, 2, GOMF_ELECTRON_TRANSFER_ACTIVITY, 223]
      - [20, MF, 3, GOMF_MRNA_BINDING, 205]
      - [20, MF, 4, GOMF_NADH_DEHYDROGENASE_ACTIVITY, 133]
      - [20, MF, 5, GOMF_ANTIGEN_BINDING, 113]
      - [20, MF, 6, GOMF_5S_RRNA_BINDING, 69]
      - [20, MF, 7, GOMF_CADHERIN_BINDING, 39]

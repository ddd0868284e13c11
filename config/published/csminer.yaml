# Hakim and Salem 2024, Mining contextually meaningful subgraphs from a vertex-attributed graph.
format_version: 1
tables:
  # The paper does not say whether it counts only the network's genes.
  - title: Table 1
    ours: conditions
    keys: [condition]
    figures: [samples, controls, tumors, genes_in_network]
    rows:
      - [UCEC, 586, 35, 551, 2481]
      - [ESCA, 172, 11, 161, 1371]
      - [PRAD, 550, 52, 498, 679]
      - [KIRC, 610, 72, 538, 2206]
      - [HNSC, 544, 44, 500, 1827]
      - [KICH, 89, 24, 65, 2779]
      - [READ, 176, 10, 166, 2497]
      - [THCA, 560, 58, 502, 1130]
      - [LIHC, 421, 50, 371, 1981]
      - [CHOL, 45, 9, 36, 3933]
      - [KIRP, 320, 32, 288, 2288]
      - [BLCA, 433, 19, 414, 2188]
      - [BRCA, 1215, 113, 1102, 2039]
      - [COAD, 519, 41, 478, 2293]
      - [LUSC, 551, 49, 502, 3169]
      - [STAD, 407, 32, 375, 1353]
      - [LUAD, 592, 59, 533, 2265]
  - title: Table 2
    ours: summary
    keys: [min_support]
    figures: [maximal, patterns]
    rows:
      - [1, 1060, 85262]
      - [2, 1647, 84978]
      - [3, 2727, 84435]
      - [4, 5136, 83067]
      - [5, 9695, 79422]
      - [6, 15341, 71272]
      - [7, 18974, 57495]
      - [8, 17844, 40027]
      - [9, 12853, 23587]
      - [10, 7391, 11931]
      - [11, 3740, 5490]
      - [12, 1798, 2453]
  # The authors' programs on a Xeon E5-2670 v2.
  - title: Table 2
    ours: runtime-algorithms
    keys: [min_support]
    figures: [rssp_maximal_seconds, csminer_maximal_seconds, csminer_closed_seconds]
    rows:
      - [1, 6350.10, 655.50, 653.80]
      - [2, 3489.30, 432.70, 430.10]
      - [3, 1963.30, 307.40, 306.00]
      - [4, 1050.80, 219.37, 218.40]
      - [5, 513.20, 150.20, 149.80]
      - [6, 256.74, 93.49, 93.65]
      - [7, 102.19, 51.49, 51.40]
      - [8, 43.97, 24.30, 24.18]
      - [9, 15.47, 10.06, 9.95]
      - [10, 4.95, 3.82, 3.79]
      - [11, 1.77, 1.51, 1.50]
      - [12, 0.81, 0.77, 0.78]
  - title: Table 3
    ours: enrichment
    keys: [min_support]
    figures:
      [analysed, mean_genes, mean_edges, mean_density,
       KEGG_enriched, CGN_enriched, CM_enriched, CC_enriched, MF_enriched, C6_enriched]
    rows:
      - [1, 77400, 122, 319, 0.09, 90, 86, 96, 88, 97, 91]
      - [2, 77378, 121, 315, 0.09, 90, 86, 96, 88, 97, 91]
      - [3, 77214, 119, 308, 0.09, 90, 86, 96, 88, 97, 91]
      - [4, 76350, 115, 297, 0.09, 90, 86, 96, 88, 97, 91]
      - [5, 73334, 108, 282, 0.09, 90, 86, 96, 88, 97, 91]
      - [6, 65958, 101, 266, 0.09, 91, 86, 97, 87, 97, 91]
      - [7, 52953, 94, 251, 0.09, 92, 88, 97, 87, 98, 92]
      - [8, 36291, 88, 238, 0.09, 93, 89, 97, 87, 98, 94]
      - [9, 20618, 82, 225, 0.10, 93, 91, 97, 87, 99, 95]
      - [10, 9667, 76, 208, 0.11, 93, 92, 96, 87, 99, 95]
      - [11, 3824, 68, 186, 0.13, 92, 92, 94, 88, 98, 93]
      - [12, 1303, 60, 162, 0.15, 92, 93, 91, 90, 97, 91]
  # The sets' names have the case and the prefixes of MSigDB 7.4.
  - title: Table 4
    ours: top-sets
    keys: [min_support, collection, rank]
    figures: [gene_set, patterns]
    rows:
      - [12, KEGG, 1, KEGG_CELL_CYCLE, 1095]
      - [12, KEGG, 2, KEGG_P53_SIGNALING_PATHWAY, 854]
      - [12, KEGG, 3, KEGG_OOCYTE_MEIOSIS, 846]
      - [12, KEGG, 4, KEGG_PROGESTERONE_MEDIATED_OOCYTE_MATURATION, 846]
      - [12, KEGG, 5, KEGG_PANCREATIC_CANCER, 360]
      - [12, CGN, 1, GNF2_CDC2, 1178]
      - [12, CGN, 2, GNF2_CENPF, 1092]
      - [12, CGN, 3, GNF2_BUB1, 989]
      - [12, CGN, 4, GNF2_BUB1B, 983]
      - [12, CGN, 5, GNF2_ESPL1, 982]
      - [12, CM, 1, MODULE_57, 1107]
      - [12, CM, 2, MODULE_54, 1088]
      - [12, CM, 3, MODULE_439, 1080]
      - [12, CM, 4, MODULE_52, 1075]
      - [12, CM, 5, MODULE_451, 1074]
      - [12, CC, 1, GOCC_CELL_DIVISION_SITE, 1136]
      - [12, CC, 2, GOCC_MIDBODY, 973]
      - [12, CC, 3, GOCC_CONTRACTILE_RING, 971]
      - [12, CC, 4, GOCC_KINESIN_COMPLEX, 855]
      - [12, CC, 5, GOCC_INTERCELLULAR_BRIDGE, 851]
      - [12, MF, 1, GOMF_DNA_REPLICATION_ORIGIN_BINDING, 1114]
      - [12, MF, 2, GOMF_MOTOR_ACTIVITY, 942]
      - [12, MF, 3, GOMF_MICROTUBULE_BINDING, 862]
      - [12, MF, 4, GOMF_TUBULIN_BINDING, 858]
      - [12, MF, 5, GOMF_PROTEIN_SERINE_THREONINE_KINASE_ACTIVITY, 850]
      - [12, C6, 1, RPS14_DN.V1_DN, 1123]
      - [12, C6, 2, PRC2_EZH2_UP.V1_DN, 1094]
      - [12, C6, 3, PRC2_EED_UP.V1_DN, 1090]
      - [12, C6, 4, GCNP_SHH_UP_EARLY.V1_UP, 1018]
      - [12, C6, 5, CSR_LATE_UP.V1_UP, 1008]

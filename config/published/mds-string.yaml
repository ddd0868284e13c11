# The MDS paper (RECOMB 2016): the human STRING network.
format_version: 1
tables:
  - title: Tables 3 and 4
    ours: networks
    keys: [network]
    figures: [genes, edges, pieces]
    rows:
      - [STRING, 16384, 419383, 4725]
  - title: Tables 5 and 6
    ours: counts
    keys: [network, method, density]
    figures: [complexes, covered_genes]
    rows:
      - [STRING, mds-scale, 0.9, 774, 2321]
      - [STRING, mds-scale, 0.8, 1141, 3422]
      - [STRING, mds-scale, 0.7, 1508, 4523]
      - [STRING, mds-scale, 0.6, 1956, 5867]
      - [STRING, mds-scale, 0.5, 2614, 7841]
      - [STRING, mds-scale diverse, 0.9, 516, 2063]
      - [STRING, mds-scale diverse, 0.8, 761, 3042]
      - [STRING, mds-scale diverse, 0.7, 1006, 4021]
      - [STRING, mds-scale diverse, 0.6, 1304, 5215]
      - [STRING, mds-scale diverse, 0.5, 1743, 6970]
  # The paper states no density here; 0.7 is the one that it uses for other weighted networks.
  - title: Section 5.2.3
    ours: scores
    keys: [gold_standard, weights, method, density]
    figures: [frac, acc, mmr, sum]
    rows:
      - [CORUM, weighted, mds-scale, 0.7, 0.5336, 0.3341, 0.1693, 1.037]
      - [CORUM, weighted, mds-scale diverse, 0.7, 0.476, 0.3233, 0.1332, 0.9325]

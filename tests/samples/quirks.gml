Creator "a [tool] & more"
# a comment
graph [
  node [ id 0 label "Z&#252;rich &amp; Co" Longitude 8.5 Latitude 47.4 ]
  node [ id 4 label "None" graphics [ x 1 ] ]
  node [ id 7 label "None" ]
  node [ id 9 ]
  edge [ source 0 target 4 LinkSpeedRaw 10000000000.0 LinkLabel "#1 ] R&D" ]
  edge [ source 0 target 4 LinkSpeedRaw 155000000 ]
  edge [ source 7 target 7 ]
  edge [ source 4 target 7 LinkSpeedRaw 2.5e9 ]
  edge [ source 7 target 9 LinkLabel "OC-48" ]
]

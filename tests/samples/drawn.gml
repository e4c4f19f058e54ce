Creator	"yFiles"
graph [
  directed 1
  node [ id 0 label "Core" isGroup 1 ]
  node [ id 1 label "West" graphics [ x 15.0 y 30.0 ] gid 0 ]
  node [ id 2 graphics [ x 90.0 y 0.0 ] LabelGraphics [ text "East" ] gid 0 ]
  edge [ source 1 target 2 graphics [ fill "#000000" ] LabelGraphics [ text "10 Gbps" ] ]
]

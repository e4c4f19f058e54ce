<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <meta><unit>GBITPERSEC</unit></meta>
 <networkStructure>
  <nodes coordinatesType="pixel">
   <node id="Oslo"><coordinates><x>10.7</x><y>59.9</y></coordinates></node>
   <node id="Bergen"><coordinates><x>5.3</x><y>60.4</y></coordinates></node>
   <node id="Bodo"/>
  </nodes>
  <links>
   <link id="west"><source>Oslo</source><target>Bergen</target>
    <preInstalledModule><capacity>2.5E0</capacity></preInstalledModule></link>
   <link id="back"><source>Bergen</source><target>Oslo</target>
    <additionalModules><addModule><capacity>10.0</capacity></addModule>
     <addModule><capacity>1.0</capacity></addModule></additionalModules></link>
   <link id="north"><source>Bergen</source><target>Bodo</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="d1"><source>Oslo</source><target>Bodo</target><demandValue> 0.250000 </demandValue></demand>
  <demand id="d2"><source>Oslo</source><target>Bodo</target><demandValue>7.5E-1</demandValue></demand>
  <demand id="d3"><source>Bodo</source><target>Bergen</target><demandValue>0.0</demandValue></demand>
 </demands>
</network>

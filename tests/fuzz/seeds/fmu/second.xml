<?xml version='1.0' encoding='UTF-8'?>
<fmiModelDescription fmiVersion='2.0' modelName='tank' guid='{1}' numberOfEventIndicators='2'>
<ModelExchange modelIdentifier='me' canGetAndSetFMUstate='true'/>
<CoSimulation modelIdentifier='cs' canSerializeFMUstate='1' canBeInstantiatedOnlyOncePerProcess='true'/>
<TypeDefinitions>
<SimpleType name='Level'>
<Real unit='m' min='0' max='9'/>
</SimpleType>
<SimpleType name='Gate'>
<Enumeration>
<Item name='shut' value='-1'/>
<Item name='open' value='4'/>
</Enumeration>
</SimpleType>
</TypeDefinitions>
<DefaultExperiment stopTime='1.5E+1' tolerance='1e-6'/>
<ModelVariables>
<ScalarVariable name='h' valueReference='0' causality='output' initial='exact'>
<Real declaredType='Level' max='INF' start='+.5'/>
</ScalarVariable>
<ScalarVariable name='der(h)' valueReference='1'>
<Real derivative='1'/>
</ScalarVariable>
<ScalarVariable name='q' valueReference='2' causality='input'>
<Real start='-2'/>
</ScalarVariable>
<ScalarVariable name='pipe.q' valueReference='2'>
<Real/>
</ScalarVariable>
<ScalarVariable name='gate' valueReference='2' causality='input'>
<Enumeration declaredType='Gate' start='4'/>
</ScalarVariable>
<ScalarVariable name='out' valueReference='3' causality='output'>
<Real/>
</ScalarVariable>
<ScalarVariable name='full' valueReference='0' causality='output'>
<Boolean/>
</ScalarVariable>
<ScalarVariable name='note' valueReference='0' causality='parameter' variability='tunable'>
<String start='a &lt; b'/>
</ScalarVariable>
</ModelVariables>
<ModelStructure>
<Outputs>
<Unknown index='1' dependencies=''/>
<Unknown index='6' dependencies='1 4'/>
<Unknown index='7'/>
</Outputs>
<Derivatives>
<Unknown index='2'/>
</Derivatives>
</ModelStructure>
</fmiModelDescription>

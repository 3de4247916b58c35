<fmiModelDescription fmiVersion='3.0' instantiationToken='t'>
<CoSimulation modelIdentifier='m'/>
<ModelVariables>
<Float64 name='A' valueReference='7' causality='parameter' start='1 2 3
4 5 6'>
<Dimension start='2'/>
<Dimension valueReference='1'/>
</Float64>
<UInt64 name='n' valueReference='1' causality='structuralParameter' start='3'/>
<Float64 name='x' valueReference='2' causality='output' start='8'>
<Dimension valueReference='1'/>
<Alias name='position'/>
</Float64>
<Float64 name='v' valueReference='3' derivative='2'>
<Dimension start='3'/>
</Float64>
<Float64 name='none' valueReference='4'>
<Dimension start='0'/>
</Float64>
<Int8 name='k' valueReference='5' causality='input' start='-3'/>
<String name='s' valueReference='6' causality='parameter'>
<Start value='hi'/>
</String>
</ModelVariables>
<ModelStructure>
<Output valueReference='2' dependencies='7 4'/>
<ContinuousStateDerivative valueReference='3'/>
<EventIndicator valueReference='2'/>
<EventIndicator valueReference='4'/>
</ModelStructure>
</fmiModelDescription>

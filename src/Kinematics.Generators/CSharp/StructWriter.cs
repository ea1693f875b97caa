using static Kinematics.Generators.CSharp.SolverNames;

namespace Kinematics.Generators.CSharp;

/// <summary>Writes a mechanism's struct, whose members call its kernels.</summary>
internal sealed class StructWriter(
    CodeWriter code,
    DerivedMechanism mechanism,
    MotionKernels kernels,
    SolverNames names,
    List<Function> functions
)
{
    private const string Width = "global::Kinematics.VectorWidth";
    private const string Choices = $"int assembly = 0, {Width} width = {Width}.Widest";
    private const string Refuse = "global::System.ArgumentOutOfRangeException";
    private const string Promise = "or NaN where the linkage does not close. It allocates nothing.";

    private readonly MechanismModel model = mechanism.Model;
    private readonly string mechanismInterface = $"global::Kinematics.IMechanism<{names.Struct}>";
    private readonly int lastAssembly = kernels.Assemblies - 1;

    private bool HoldsInputs => model.HeldInputs.Count > 0;

    private string InputName => $"<c>{model.Inputs[0].Name}</c>";

    private string OutputNames => model.Outputs.Listed(output => $"<c>{output.Name}</c>");

    public void Write(DeclarationWriter declarations, string specText) =>
        declarations.WriteStruct(mechanismInterface, () =>
        {
            WriteHeldInputs();
            WriteSweep();
            WriteSolve();
            WriteEvenSweep();
            WriteGradient();
            WriteConversions();
            WriteInterfaces(declarations);
            new InfoWriter(code, mechanism, kernels, names).Write(specText);
        });

    private bool Has(string kernel) => functions.Exists(function => function.Name == kernel);

    private void WriteHeldInputs()
    {
        foreach (var input in model.HeldInputs)
        {
            code.Summary($"The value at which <c>{input.Name}</c> is held while the first input moves.");
            code.Write($"public double {names.Properties[input.Symbol]} {{ get; init; }}");
        }

        if (HoldsInputs)
        {
            const string copy = "this with { SecondInput = secondInput }";
            code.Write(
                $$"""

                double {{Runtime}}.IKernels.HeldInput => SecondInput;

                {{names.Struct}} {{mechanismInterface}}.Holding(double secondInput) => {{copy}};

                /// <summary>The output for each pair of inputs, {{Promise}}</summary>
                public void SweepPairs({{Numbers}} firsts, {{Numbers}} seconds, {{Room}} outputs, {{Choices}})
                {
                    {{Runtime}}.Sweeps.Pairs(this, firsts, seconds, outputs, assembly, width);
                }
                """
            );
        }
    }

    private void WriteSweep()
    {
        string assemblies = kernels.Assemblies switch
        {
            0 => "Counted from 0 by rising output at the first input, and followed from there.",
            1 => "0, since there is only one.",
            _ => $"From 0 to {lastAssembly}: which root of the closed form is taken.",
        };
        string cost = kernels.Sweep is { } sweep
            ? $"For each input: {sweep.Count(varying: true)}."
            : "There is no closed form, so Newton's method follows the motion. <c>kin derive</c> says why.";
        code.Write(
            $"""

            /// <summary>The output {OutputNames} for each input {InputName}, {Promise}</summary>
            /// <param name="inputs">The inputs.</param>
            /// <param name="outputs">Room for at least as many outputs.</param>
            /// <param name="assembly">{assemblies}</param>
            /// <param name="width">The vector width. The default is the fastest.</param>
            /// <remarks>{cost}</remarks>
            """
        );
        string[] byNewton = [$"{Runtime}.Sweeps.Newton(this, inputs, outputs, assembly, width);"];
        string[] inClosedForm =
        [
            $"{Refuse}.ThrowIfNegative(assembly);",
            $"{Refuse}.ThrowIfGreaterThan(assembly, {lastAssembly});",
            HoldsInputs
                ? $"{Runtime}.Sweeps.HeldSecond(this, inputs, outputs, assembly, width);"
                : $"{Kernel}.Sweep(this, inputs, outputs, inputs.Length, assembly, width);",
        ];
        code.Block(
            $"public void Sweep({Numbers} inputs, {Room} outputs, {Choices})",
            Has("Sweep") ? inClosedForm : byNewton
        );
    }

    private void WriteSolve()
    {
        code.Summary($"The output {OutputNames} for one input {InputName}, or NaN if the linkage does not close.");
        code.Write(
            $$"""
            /// <param name="input">The input.</param>
            /// <param name="assembly">As for <see cref="Sweep"/>.</param>
            public double Solve(double input, int assembly = 0)
            {
                double output = 0;
                Sweep(new {{Numbers}}(in input), new {{Room}}(ref output), assembly);
                return output;
            }
            """
        );
    }

    private void WriteEvenSweep()
    {
        string done = Has("SweepEvenly") ? $"{Kernel}.SweepEvenly(this, first, step, outputs, assembly, width)" : "0";
        code.Summary(
            "As <see cref=\"Sweep\"/> for the inputs first, first + step and so on, one for each output. "
                + "That is faster for an input that turns."
        );
        code.Write(
            $$"""
            public void SweepEvenly(double first, double step, {{Room}} outputs, {{Choices}})
            {
                int done = {{done}};
                {{Runtime}}.Sweeps.Evenly(this, first, step, outputs, done, assembly, width);
            }
            """
        );
    }

    private void WriteGradient()
    {
        if (kernels.SweepGradient is not { Outputs.Count: var rows })
        {
            return;
        }

        code.Summary(
            $"As <see cref=\"Sweep\"/>, into {rows} rows as long as the inputs: the outputs, "
                + "and their derivatives by the input and by each dimension in the order of the spec."
        );
        code.Write(
            $$"""
            public void SweepGradient({{Numbers}} inputs, {{Room}} rows, {{Choices}})
            {
                {{Refuse}}.ThrowIfGreaterThan((uint)assembly, {{lastAssembly}}u, nameof(assembly));
                {{Kernel}}.SweepGradient(this, inputs, rows, inputs.Length, assembly, width);
            }
            """
        );
    }

    private void WriteConversions()
    {
        var dimensions = model.Dimensions;
        var arguments = dimensions.Select((d, k) => $"{CSharpNames.Escape(d.Name)}: dimensions[{k}]");
        code.Write(
            $"""

            /// <summary>A linkage from its dimensions, in the order of the spec.</summary>
            public static {names.Struct} FromDimensions({Numbers} dimensions) =>
                new({arguments.Listed()});

            /// <summary>Writes the dimensions in the order of the spec.</summary>
            """
        );
        code.Block(
            $"public void CopyDimensionsTo({Room} dimensions)",
            dimensions.Select((d, k) => $"dimensions[{k}] = {names.Properties[d.Symbol]};")
        );

        string shown = dimensions.Listed(d => $"{d.Name}: {{{names.Properties[d.Symbol]}}}");
        code.Write(
            $"""

            /// <summary>The name and the dimensions.</summary>
            public override string ToString() =>
                global::System.FormattableString.Invariant($"{model.Name}({shown})");
            """
        );
    }

    private void WriteInterfaces(DeclarationWriter declarations)
    {
        void Forward(string member, string? kernel = null) =>
            declarations.Forward(functions, "IKernels", member, kernel);

        Forward("Assemble", Has("Assemble") ? null : "Sweep");
        Forward("SweepPairs", HoldsInputs ? "Sweep" : null);
        Forward("Correct");
        Forward("Linearize");
        Forward("Place");
        Forward("Observe");
        declarations.ForwardRootFinding(functions);
        Forward("Terms");
        Forward("Coefficients");
        Forward("Invert");
    }
}

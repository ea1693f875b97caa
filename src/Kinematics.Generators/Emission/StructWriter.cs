using Kinematics.Symbolic.Derivation;
using Kinematics.Symbolic.Lowering;
using Kinematics.Symbolic.Model;
using Kinematics.Symbolic.Printing;

namespace Kinematics.Generators.Emission;

/// <summary>Writes the public struct.</summary>
internal sealed class StructWriter(
    CodeWriter code,
    DerivedMechanism mechanism,
    Kernels kernels,
    SolverNames names,
    string specText
)
{
    public static readonly string[] Members =
    [
        "Info",
        "Sweep",
        "SweepEvenly",
        "SweepGradient",
        "Solve",
        "Solution",
        "SecondInput",
        "SweepPairs",
        "FromDimensions",
        "CopyDimensionsTo",
        "ToString",
        "Equals",
        "GetHashCode",
        "GetType",
        "MemberwiseClone",
        "ReferenceEquals",
        "Finalize",
    ];

    public const string Numbers = "global::System.ReadOnlySpan<double>";
    public const string Buffer = "global::System.Span<double>";
    private const string Width = "global::Kinematics.VectorWidth";
    public const string Kernel = $"global::{SolverNames.KernelNamespace}.{SolverNames.KernelClass}";

    private readonly MechanismModel model = mechanism.Model;
    private readonly DeclarationWriter declarations = new(code, mechanism.Model, names);

    public void Write()
    {
        code.Summary($"The {model.Name} linkage. Angles are radians.");
        declarations.WriteSpec(specText);
        code.Block(
            $"public readonly partial struct {names.Struct} : global::Kinematics.IMechanism<{names.Struct}>",
            () =>
            {
                declarations.WriteDimensions();
                WriteSecondInput();
                WriteSweep();
                WriteOtherSweeps();
                WriteConversions();
                WriteInterface();
                code.Summary("The names and kinds that the spec declares.");
                new InfoWriter(code, mechanism, kernels, specText).Write();
            }
        );
    }

    private void WriteSweep()
    {
        var (input, output) = (model.Inputs[0].Symbol.Name, model.Outputs[0].Symbol.Name);
        int assemblies = 1 << kernels.AssemblySigns.Count;
        string which =
            kernels.Sweep is null ? "Counted from 0 by rising output at the first input, and followed from there."
            : assemblies == 1 ? "0, since there is only one."
            : $"From 0 to {assemblies - 1}: which root of the closed form is taken.";

        code.Summary(
            $"The output <c>{output}</c> for each input <c>{input}</c>, or NaN where the linkage does not close. It allocates nothing."
        );
        code.Line("/// <param name=\"inputs\">The inputs.</param>");
        code.Line("/// <param name=\"outputs\">Room for at least as many outputs.</param>");
        code.Line($"/// <param name=\"assembly\">{which}</param>");
        code.Line("/// <param name=\"width\">The vector width. The default is the fastest.</param>");
        code.Line(
            kernels.Sweep is null
                ? "/// <remarks>There is no closed form, so Newton's method follows the motion. <c>kin derive</c> says why.</remarks>"
                : $"/// <remarks>For each input: {kernels.Sweep.Count(varying: true)}.</remarks>"
        );
        code.Block(
            $"public void Sweep({Numbers} inputs, {Buffer} outputs, int assembly = 0, {Width} width = {Width}.Widest)",
            () =>
            {
                if (kernels.Sweep is null)
                {
                    code.Line("global::Kinematics.Kernels.Sweeps.Newton(this, inputs, outputs, assembly, width);");
                    return;
                }

                code.Line("global::System.ArgumentOutOfRangeException.ThrowIfNegative(assembly);");
                code.Line(
                    $"global::System.ArgumentOutOfRangeException.ThrowIfGreaterThan(assembly, {assemblies - 1});"
                );
                code.Line(
                    model.SecondInput is null
                        ? $"{Kernel}.Sweep(this, inputs, outputs, inputs.Length, assembly, width);"
                        : "global::Kinematics.Kernels.Sweeps.HeldSecond(this, inputs, outputs, assembly, width);"
                );
            }
        );

        code.Summary($"The output <c>{output}</c> for one input <c>{input}</c>, or NaN if the linkage does not close.");
        code.Line("/// <param name=\"input\">The input.</param>");
        code.Line("/// <param name=\"assembly\">As for <see cref=\"Sweep\"/>.</param>");
        code.Block("public double Solve(double input, int assembly = 0)", () =>
        {
            code.Line("double output = 0;");
            code.Line($"Sweep(new {Numbers}(in input), new {Buffer}(ref output), assembly);");
            code.Line("return output;");
        });
    }

    private void WriteOtherSweeps()
    {
        string choices = $"int assembly = 0, {Width} width = {Width}.Widest";
        code.Summary(
            "As <see cref=\"Sweep\"/> for the inputs first, first + step and so on, one for each output. That is faster for an input that turns."
        );
        code.Block($"public void SweepEvenly(double first, double step, {Buffer} outputs, {choices})", () =>
        {
            code.Line(
                $"int done = {(VectorLoopWriter.CanSweepEvenly(kernels.Sweep) ? $"{Kernel}.SweepEvenly(this, first, step, outputs, assembly, width)" : "0")};"
            );
            code.Line("global::Kinematics.Kernels.Sweeps.Evenly(this, first, step, outputs, done, assembly, width);");
        });
        if (kernels.SweepGradient is { } gradient)
        {
            code.Summary(
                $"As <see cref=\"Sweep\"/>, into {gradient.Outputs.Count} rows as long as the inputs: the outputs, and their derivatives by the input and by each dimension in the order of the spec."
            );
            code.Block($"public void SweepGradient({Numbers} inputs, {Buffer} rows, {choices})", () =>
            {
                code.Line(
                    $"global::System.ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)assembly, {(1 << kernels.AssemblySigns.Count) - 1}u, nameof(assembly));"
                );
                code.Line($"{Kernel}.SweepGradient(this, inputs, rows, inputs.Length, assembly, width);");
            });
        }
    }

    private void WriteSecondInput()
    {
        if (model.SecondInput is not { Symbol.Name: var second })
        {
            return;
        }

        code.Summary($"The value at which <c>{second}</c> is held while the first input moves.");
        code.Line("public double SecondInput { get; init; }");
        code.Gap();
        code.Line("double global::Kinematics.Kernels.IKernels.HeldInput => SecondInput;");
        code.Gap();
        code.Line(
            $"{names.Struct} global::Kinematics.IMechanism<{names.Struct}>.Holding(double secondInput) => this with {{ SecondInput = secondInput }};"
        );
        code.Summary(
            "The output for each pair of inputs, or NaN where the linkage does not close. It allocates nothing."
        );
        code.Block(
            $"public void SweepPairs({Numbers} firsts, {Numbers} seconds, {Buffer} outputs, int assembly = 0, {Width} width = {Width}.Widest)",
            () => code.Line("global::Kinematics.Kernels.Sweeps.Pairs(this, firsts, seconds, outputs, assembly, width);")
        );
    }

    private void WriteConversions()
    {
        code.Summary("A linkage from its dimensions, in the order of the spec.");
        var arguments = model.Dimensions.Select((d, k) => $"{CSharpNames.Escape(d.Symbol.Name)}: dimensions[{k}]");
        code.Line($"public static {names.Struct} FromDimensions({Numbers} dimensions) =>");
        code.Line($"    new({string.Join(", ", arguments)});");

        code.Summary("Writes the dimensions in the order of the spec.");
        code.Block($"public void CopyDimensionsTo({Buffer} dimensions)", () =>
        {
            for (int k = 0; k < model.Dimensions.Count; k++)
            {
                code.Line($"dimensions[{k}] = {names.Properties[model.Dimensions[k].Symbol]};");
            }
        });

        code.Summary("The name and the dimensions.");
        string shown = string.Join(
            ", ",
            model.Dimensions.Select(d => $"{d.Symbol.Name}: {{{names.Properties[d.Symbol]}}}")
        );
        code.Line("public override string ToString() =>");
        code.Line($"    global::System.FormattableString.Invariant($\"{model.Name}({shown})\");");
    }

    private void WriteInterface()
    {
        void Forward(
            object? program,
            string member,
            string parameters,
            string arguments,
            string? kernel = null,
            string owner = "IKernels"
        )
        {
            if (program is not null)
            {
                code.Gap();
                code.Line($"void global::Kinematics.Kernels.{owner}.{member}({parameters}) =>");
                code.Line($"    {Kernel}.{kernel ?? member}(this, {arguments});");
            }
        }

        const string tables = $"{Numbers} from, {Buffer} into";
        const string jets =
            "global::System.ReadOnlySpan<global::Kinematics.Jet> from, global::System.Span<global::Kinematics.Jet> into";
        Forward(
            kernels.Assemble,
            "Assemble",
            $"{tables}, int count, int assembly, {Width} width",
            "from, into, count, assembly, width",
            ReferenceEquals(kernels.Assemble, kernels.Sweep) ? "Sweep" : null
        );
        Forward(
            model.SecondInput is null ? null : kernels.Sweep,
            "SweepPairs",
            $"{tables}, int count, int assembly, {Width} width",
            "from, into, count, assembly, width",
            "Sweep"
        );
        Forward(kernels.Correct, "Correct", $"{tables}, int count, {Width} width", "from, into, count, width");
        Forward(kernels.Correct, "Correct", jets, "from, into");
        Forward(kernels.Linearize, "Linearize", $"{tables}, int count, {Width} width", "from, into, count, width");
        Forward(kernels.Linearize, "Linearize", jets, "from, into");
        Forward(kernels.Place, "Place", $"{tables}, int count, {Width} width", "from, into, count, width");
        Forward(kernels.Observe, "Observe", jets, "from, into");
        Forward(kernels.Polynomials, "Polynomials", tables, "from, into", owner: "IPolynomials");
        Forward(kernels.SizeAndCentres, "Extent", $"{Buffer} into", "into", owner: "IPolynomials");
        Forward(kernels.Terms, "Terms", tables, "from, into");
        Forward(kernels.Terms, "Terms", jets, "from, into");
        Forward(kernels.Coefficients, "Coefficients", $"{Buffer} into", "into");
        Forward(kernels.Invert, "Invert", $"{tables}, int roots", "from, into, roots");
    }
}

using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Derivation;
using Kinematics.Symbolic.Lowering;
using static Kinematics.Generators.Emission.VectorLoopWriter;

namespace Kinematics.Generators.Emission;

/// <summary>
/// Writes each program as methods. A program that runs on many poses is written out once for each vector width,
/// so that the JIT sees plain vector operators and has nothing to inline but the elementary functions.
/// </summary>
internal sealed class KernelWriter(CodeWriter code, DerivedMechanism mechanism, Kernels? kernels, SolverNames names)
{
    public const string Tables = "ReadOnlySpan<double> from, Span<double> into";

    private const string Jets = "ReadOnlySpan<Jet> from, Span<Jet> into";

    // Kernels are hot from their first call, so they skip the JIT's slow first tier.
    private const string Optimized = "[MethodImpl(MethodImplOptions.AggressiveOptimization)]";
    private const string AlignStack = "Span<byte> alignment = stackalloc byte[Rows.StackSlack()];";

    private static readonly int[] Widths = [512, 256, 128];

    public void Write(Action members)
    {
        foreach (
            string space in new[]
            {
                "System",
                "System.Runtime.CompilerServices",
                "System.Runtime.InteropServices",
                "System.Runtime.Intrinsics",
            }
        )
        {
            code.Line($"using global::{space};");
        }

        code.Line("using static global::Kinematics.Kernels.KernelMath;");
        code.Line($"using Linkage = {names.Qualified};");
        code.Gap();
        code.Line("// A table holds one quantity a row and one pose a column.");
        code.Block($"file static class {SolverNames.KernelClass}", members);
    }

    public void WriteMotion()
    {
        WriteBatch("Sweep", "The output in closed form.", kernels!.Sweep, Widths, hasAssembly: true);
        WriteEvenly();
        WriteBatch(
            "SweepGradient",
            "The output, and its exact derivatives.",
            kernels.SweepGradient,
            Widths,
            hasAssembly: true
        );
        WriteBatch(
            "Assemble",
            "Every unknown in closed form.",
            ReferenceEquals(kernels.Assemble, kernels.Sweep) ? null : kernels.Assemble,
            Widths,
            hasAssembly: true
        );
        WriteBatch(
            "Linearize",
            "Exact derivatives by the input and the dimensions, while the loops stay closed.",
            kernels.Linearize,
            Widths,
            staged: false
        );
        WriteBatch("Place", "The points, and their partial derivatives.", kernels.Place, Widths, staged: false);
        WriteBatch(
            "Correct",
            "Newton's step, and the distance from a singular pose.",
            kernels.Correct,
            mechanism.HasClosedForm ? [] : Widths
        );

        WriteSingle(
            "Correct",
            "The same on power series, which gives velocity, acceleration and jerk.",
            kernels.Correct,
            Jets
        );
        WriteSingle("Linearize", "The derivatives by the dimensions on power series.", kernels.Linearize, Jets);
        WriteSingle("Observe", "The measures and the points.", kernels.Observe, Jets);
        WritePolynomials(kernels.Polynomials);
        WriteExtent(kernels.SizeAndCentres);
        WriteSingle("Terms", "The functions of the linear form.", kernels.Terms, Tables);
        WriteSingle("Terms", "The same on power series.", kernels.Terms, Jets);
        WriteSingle("Coefficients", "The coefficients of the linear form.", kernels.Coefficients, "Span<double> into");
        WriteSingle(
            "Invert",
            "The way back from the coefficients to the dimensions.",
            kernels.Invert,
            Tables + ", int roots"
        );
    }

    public void WritePolynomials(StraightLineProgram? program) =>
        WriteSingle("Polynomials", "The coefficients of each group's polynomials.", program, Tables);

    public void WriteExtent(StraightLineProgram program) =>
        WriteSingle("Extent", "The size, and the centre of each variable.", program, "Span<double> into");

    private void Introduce(string purpose, StraightLineProgram program)
    {
        // This is also where the writing can be cancelled.
        mechanism.Model.Pool.Budget.Spend(0);
        code.Gap();
        code.Line($"// {purpose}");
        code.Line($"//   Once:          {program.Count(varying: false)}");
        code.Line($"//   For each pose: {program.Count(varying: true)}");
    }

    private string Parameter(Symbol symbol)
    {
        int bit = kernels?.AssemblySigns.FindIndex(sign => sign.Symbol == symbol) ?? -1;
        return symbol.Role == Role.Dimension ? $"linkage.{names.Properties[symbol]}"
            : symbol.Role == Role.Input ? "linkage.SecondInput"
            : bit >= 0 ? $"Rows.SignOf(assembly, {bit})"
            : $"Rows.SignOf(roots, {mechanism.Inversion!.Signs.TakeWhile(sign => sign.Symbol != symbol).Count()})";
    }

    public void WriteSingle(string name, string purpose, StraightLineProgram? program, string parameters)
    {
        if (program is null)
        {
            return;
        }

        Introduce(purpose, program);
        string header = $"public static void {name}(in Linkage linkage, {parameters})";
        if (PartsWriter.IsLong(program))
        {
            string type = parameters == Jets ? "Jet" : "double";
            new PartsWriter(code, program).Write(
                header,
                name + (type == "Jet" ? type : ""),
                new(type, "from[row]", value => $"into[row] = {value};"),
                Parameter
            );
            return;
        }

        code.Block(header, () =>
        {
            var body = new BodyWriter(code, program);
            body.WriteFixedPart(Parameter);
            body.WriteVaryingPart(row => $"from[{row}]", (row, value) => $"into[{row}] = {value};");
        });
    }

    private void WriteBatch(
        string name,
        string purpose,
        StraightLineProgram? program,
        int[] widths,
        bool hasAssembly = false,
        bool staged = true
    )
    {
        if (program is null)
        {
            return;
        }

        string parameters = $"in Linkage linkage, {Tables}, int count{(hasAssembly ? ", int assembly" : "")}";
        string arguments = $"linkage, from, into, count{(hasAssembly ? ", assembly" : "")}";

        // A long program is written for one vector width only, since each copy takes seconds to compile.
        var parts = PartsWriter.IsLong(program) ? new PartsWriter(code, program) : null;
        int Written(int bits) => parts is null ? bits : 256;
        widths = Array.FindAll(widths, bits => bits >= Written(bits));
        Introduce(purpose, program);
        code.Block($"public static void {name}({parameters}, VectorWidth width)", () =>
        {
            string prepare =
                $"Rows.Prepare(from.Length, {program.Inputs.Count}, into.Length, {program.Outputs.Count}, count, width)";
            if (widths.Length == 0)
            {
                code.Line(prepare + ";");
                code.Line($"{name}Scalar({arguments}, 0);");
                return;
            }

            code.Line(AlignStack);
            code.Block($"int done = {prepare} switch", close: "};", body: () =>
            {
                Array.ForEach(widths, bits =>
                    code.Line($"VectorWidth.Bits{bits} => {name}{Written(bits)}({arguments}),")
                );
                code.Line("_ => 0,");
            });
            code.Block("if (done < count)", () => code.Line($"{name}Scalar({arguments}, done);"));
        });

        WriteScalar(name + "Scalar", parameters, program, parts);
        var stages = parts is null && widths.Length > 0 ? Plan(program, staged) : null;
        foreach (int bits in widths.Select(Written).Distinct())
        {
            var (header, type, lanes) = ($"private static int {name}{bits}({parameters})", $"Vector{bits}", bits / 64);
            code.Gap();
            code.Line(Optimized);
            if (parts is null)
            {
                code.Block(header, () => new VectorLoopWriter(code, stages!, bits).Write(Parameter));
                continue;
            }

            const string column = "[(row * count + i)..]";
            parts.Write(
                header,
                name + type,
                new(
                    $"{type}<double>",
                    $"{type}.Create(from{column})",
                    value => $"{value}.CopyTo(into{column});",
                    Loop(lanes),
                    type,
                    Done(lanes)
                ),
                Parameter
            );
        }
    }

    private void WriteScalar(string name, string parameters, StraightLineProgram program, PartsWriter? parts)
    {
        const string loop = "for (int i = done; i < count; i++)";
        string header = $"private static void {name}({parameters}, int done)";
        code.Gap();
        code.Line(Optimized);
        if (parts is not null)
        {
            parts.Write(
                header,
                name,
                new("double", "from[row * count + i]", value => $"into[row * count + i] = {value};", loop),
                Parameter
            );
            return;
        }

        code.Block(header, () =>
        {
            var body = new BodyWriter(code, program);
            body.WriteFixedPart(Parameter);
            code.Block(loop, () =>
                body.WriteVaryingPart(row => $"from[{Column(row)}]", (row, value) => $"into[{Column(row)}] = {value};")
            );
        });
    }

    // The runtime sweeps whatever this leaves, and all of it for a spec that has no such kernel.
    private void WriteEvenly()
    {
        if (!VectorLoopWriter.CanSweepEvenly(kernels!.Sweep))
        {
            return;
        }

        const string parameters = "in Linkage linkage, double first, double step, Span<double> into, int assembly";
        Introduce("The same for evenly spaced inputs, whose sines and cosines follow by angle sums.", kernels.Sweep!);
        code.Block($"public static int SweepEvenly({parameters}, VectorWidth width)", () =>
        {
            code.Line(AlignStack);
            code.Block("return Rows.Prepare(0, 0, into.Length, 1, into.Length, width) switch", close: "};", body: () =>
            {
                Array.ForEach(Widths, bits =>
                    code.Line($"VectorWidth.Bits{bits} => SweepEvenly{bits}(linkage, first, step, into, assembly),")
                );
                code.Line("_ => 0,");
            });
        });
        var stages = Plan(kernels.Sweep!, staged: true, evenly: true);
        foreach (int bits in Widths)
        {
            code.Gap();
            code.Line(Optimized);
            code.Block($"private static int SweepEvenly{bits}({parameters})", () =>
                new VectorLoopWriter(code, stages, bits, evenly: true).Write(Parameter)
            );
        }
    }
}

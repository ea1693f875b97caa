using Kinematics.Symbolic.Algebra;
using Kinematics.Symbolic.Derivation;
using Kinematics.Symbolic.Lowering;
using Kinematics.Symbolic.Model;
using Kinematics.Symbolic.Printing;
using Kinematics.Symbolic.Syntax;

namespace Kinematics.Generators.Emission;

/// <summary>Writes the description of a mechanism that the runtime reads.</summary>
internal sealed class InfoWriter(CodeWriter code, DerivedMechanism mechanism, Kernels kernels, string specText)
{
    private readonly MechanismModel model = mechanism.Model;

    public void Write() =>
        code.Block("public static global::Kinematics.MechanismInfo Info { get; } = new()", close: "};", body: () =>
        {
            code.Line($"Name = {CodeWriter.Quote(model.Name)},");
            WriteList("Dimensions", model.Dimensions.Select(Declared));
            WriteList("Variables", model.Tracked.Select(Declared));
            if (model.SecondInput is { } second)
            {
                code.Line($"SecondInput = {Declared(second)},");
            }

            WriteList("Measures", model.Measures.Select(m => Quantity(m.Name, m.Kind, RangeOf(m.Value))));
            WriteList(
                "Points",
                model.Points.Select(p =>
                    $"new({CodeWriter.Quote(p.Name)}, {p.Position.Size}, isFixed: {(p.Position.Components.Any(c => c.Moves) ? "false" : "true")})"
                )
            );
            code.Line($"Links = [{string.Join(", ", model.Links.Select(link => $"[{string.Join(", ", link)}]"))}],");
            code.Block("Kernels = new()", WriteKernels, close: "},");
            code.Line($"Spec = {CodeWriter.Quote(string.Join("\n", SpecParser.Lines(specText)))},");
        });

    /// <summary>Each group's unknowns, by their place among the variables, and the exponents of its polynomials' terms.</summary>
    public static IEnumerable<string> Groups(DerivedMechanism mechanism)
    {
        static string List<TItem>(IEnumerable<TItem> items) => $"[{string.Join(", ", items)}]";
        var variables = mechanism.Model.Tracked.Select(v => v.Expr).ToList();
        return mechanism.Groups.Select(group =>
            $"new({List(group.Unknowns.Select(u => variables.IndexOf(u)))}, "
            + $"{List(group.System!.Harmonic.Select(h => h ? "true" : "false"))}, {List(group.System.Equations.Select(terms => List(terms.SelectMany(t => t.Exponents))))})"
        );
    }

    private static string Quantity(string name, Kind kind, params string?[] settings)
    {
        string initializer = string.Join(", ", settings.Where(s => s is not null));
        return $"new({CodeWriter.Quote(name)}, global::Kinematics.QuantityKind.{kind}){(initializer.Length > 0 ? $" {{ {initializer} }}" : "")}";
    }

    private static string? RangeOf(Expr value)
    {
        double high = value.Operation switch
        {
            Operation.Asin or Operation.Atan => Math.PI / 2,
            Operation.Acos or Operation.Atan2 => Math.PI,
            _ => double.PositiveInfinity,
        };
        return value.IsNonNegative || high < double.PositiveInfinity
            ? $"Range = new({CSharpNames.Literal(value.IsNonNegative ? 0 : -high)}, {CSharpNames.Literal(high)})"
            : null;
    }

    private string Declared(Declaration declaration) =>
        Quantity(
            declaration.Symbol.Name,
            declaration.Symbol.Kind,
            declaration.Default is { } value ? $"Default = {CSharpNames.Literal(value)}" : null,
            mechanism.AffectsMotion(declaration.Expr) ? "AffectsMotion = true" : null,
            mechanism.IsPeriodic(declaration.Expr) ? "IsPeriodic = true" : null,
            declaration.Symbol.Role == Role.Dimension && mechanism.IsArc(declaration.Expr)
                ? $"Range = new(0.0, {CSharpNames.Literal(Math.PI)})"
                : null
        );

    private void WriteList(string name, IEnumerable<string> items) =>
        code.Block($"{name} =", () => items.ToList().ForEach(item => code.Line(item + ",")), "[", "],");

    private void WriteKernels()
    {
        code.Line($"Groups = {mechanism.Groups.Count},");
        code.Line($"Guards = {kernels.GuardCount},");
        code.Line("HasExtent = true,");
        code.Line($"Assemblies = {(kernels.Sweep is null ? 0 : 1 << kernels.AssemblySigns.Count)},");
        if (kernels.Place is not null)
        {
            code.Line(
                $"Partials = [{string.Join(", ", kernels.Partials.Select(used => $"[{string.Join(", ", used)}]"))}],"
            );
        }

        if (kernels.Polynomials is not null)
        {
            WriteList("Polynomials", Groups(mechanism));
        }

        if (mechanism.LinearForm is not { } form)
        {
            code.Line($"WhyNoLinearForm = {CodeWriter.Quote(mechanism.WhyNoLinearForm)},");
            return;
        }

        code.Line($"Coefficients = {form.Terms.Count},");
        code.Line($"Inversions = {(kernels.Invert is null ? 0 : 1 << mechanism.Inversion!.Signs.Count)},");
        code.Line(
            $"Held = [{string.Join(", ", Enumerable.Range(0, model.Dimensions.Count).Where(d => form.Holds(model.Dimensions[d].Expr)))}],"
        );
    }
}

namespace Kinematics.Generators.CSharp;

/// <summary>Writes the description of a mechanism that the runtime reads.</summary>
internal sealed class InfoWriter(CodeWriter code, DerivedMechanism mechanism, MotionKernels kernels, SolverNames names)
{
    private readonly MechanismModel model = mechanism.Model;

    /// <summary>Each group's unknowns, by their place among the variables, and its polynomials' exponents.</summary>
    public static IEnumerable<string> Groups(DerivedMechanism mechanism)
    {
        var variables = mechanism.Model.Tracked.Exprs();
        foreach (var group in mechanism.Groups)
        {
            string unknowns = List(group.Unknowns.Select(unknown => variables.IndexOf(unknown)));
            string harmonic = List(group.System!.Harmonic.Select(Truth));
            var exponents = group.System.Equations.Select(terms => List(terms.SelectMany(term => term.Exponents)));
            yield return $"new({unknowns}, {harmonic}, {List(exponents)})";
        }
    }

    public void Write(string specText)
    {
        code.Summary("The names and kinds that the spec declares.");
        code.Block("public static global::Kinematics.MechanismInfo Info { get; } = new()", close: "};", body: () =>
        {
            Set("Name", CodeWriter.Quote(model.Name));
            code.List("Dimensions =", model.Dimensions.Select(Declared), ",");
            code.List("Variables =", model.Tracked.Select(Declared), ",");
            model.HeldInputs.ForEach(input => Set(names.Properties[input.Symbol], Declared(input)));
            code.List("Measures =", model.Measures.Select(m => Quantity(m.Name, m.Kind, RangeOf(m.Value))), ",");
            code.List("Points =", model.Points.Select(Described), ",");
            Set("Links", List(model.Links.Select(List)));
            code.Block("Kernels = new()", WriteKernels, close: "},");
            Set("Spec", CodeWriter.Quote(SpecParser.Lines(specText).Listed("\n")));
        });
    }

    private static string List<T>(IEnumerable<T> items) => $"[{items.Listed()}]";

    private static string Truth(bool holds) => holds ? "true" : "false";

    private static string Described(Point point)
    {
        bool isFixed = !point.Position.Components.Any(coordinate => coordinate.Moves);
        return $"new({CodeWriter.Quote(point.Name)}, {point.Position.Size}, isFixed: {Truth(isFixed)})";
    }

    private static string Quantity(string name, Kind kind, params string?[] settings)
    {
        string initializer = settings.OfType<string>().Listed();
        string quantity = $"new({CodeWriter.Quote(name)}, global::Kinematics.QuantityKind.{kind})";
        return initializer.Length == 0 ? quantity : $"{quantity} {{ {initializer} }}";
    }

    private static string Range(double low, double high) =>
        $"Range = new({CSharpNames.Literal(low)}, {CSharpNames.Literal(high)})";

    private static string? RangeOf(Expr value)
    {
        double high = value.Operation switch
        {
            Asin or Atan => Math.PI / 2,
            Acos or Atan2 => Math.PI,
            _ => double.PositiveInfinity,
        };
        double low = value.IsNonNegative ? 0 : -high;
        return double.IsInfinity(low) ? null : Range(low, high);
    }

    private string Declared(Declaration declared) =>
        Quantity(
            declared.Name,
            declared.Kind,
            declared.Default is { } value ? $"Default = {CSharpNames.Literal(value)}" : null,
            mechanism.AffectsMotion(declared.Expr) ? "AffectsMotion = true" : null,
            mechanism.IsPeriodic(declared.Expr) ? "IsPeriodic = true" : null,
            declared.Symbol.Role == Role.Dimension && mechanism.IsArc(declared.Expr) ? Range(0, Math.PI) : null
        );

    private void Set(string property, object value) => code.Write($"{property} = {value},");

    private void WriteKernels()
    {
        Set("Groups", mechanism.Groups.Count);
        Set("Guards", kernels.GuardCount);
        Set("HasExtent", "true");
        Set("Assemblies", kernels.Assemblies);
        if (kernels.Place is not null)
        {
            Set("Partials", List(kernels.Partials.Select(List)));
        }

        if (kernels.Polynomials is not null)
        {
            code.List("Polynomials =", Groups(mechanism), ",");
        }

        if (mechanism.LinearForm is not { } form)
        {
            Set("WhyNoLinearForm", CodeWriter.Quote(mechanism.WhyNoLinearForm));
            return;
        }

        Set("Coefficients", form.Terms.Count);
        Set("Inversions", kernels.Invert is null ? 0 : 1 << kernels.InversionSigns.Count);
        Set("Held", List(model.Dimensions.Indices().Where(k => form.Holds(model.Dimensions[k].Expr))));
    }
}

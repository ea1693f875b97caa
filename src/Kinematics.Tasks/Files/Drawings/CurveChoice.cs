using Kinematics.Symbolic.Diagnostics;
using static System.FormattableString;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>Finds the one curve that a task means, or says what there is to choose from.</summary>
internal sealed class CurveChoice(Drawing drawing, DrawingOptions options, DrawingScale scale)
{
    private const int MostListed = 12;

    /// <summary>Pieces that lie further apart than this share of their size are separate curves.</summary>
    private const double LikelyGap = 0.05;

    private List<Stroke> onLayer = [];

    /// <summary>
    /// What 'shape' counts. It depends on 'layer' alone, so that a number keeps its meaning as other keys are added.
    /// Layers are kept apart, lest a construction line that touches the curve become part of it.
    /// </summary>
    private List<Chain> Numbered => field ??= ChainsByLayer(Shown(onLayer));

    public Chain Choose()
    {
        onLayer = drawing.Strokes.FindAll(stroke => IsOnLayer(stroke.Shape));
        RefuseFlaws();
        if (onLayer.Count == 0 && options.Layer is { } layer)
        {
            throw NoSuchLayer(layer);
        }

        var chosen = options.Shapes.Count == 0 ? Shown(onLayer) : [.. options.Shapes.SelectMany(StrokesOf).Distinct()];
        if (chosen.Count == 0)
        {
            throw NoCurve();
        }

        var chaining = new Chaining(chosen, options.Join / scale.Factor);
        bool mayBeOne = options.Shapes.Count > 0 || chosen.TrueForAll(s => s.Shape.Layer == chosen[0].Shape.Layer);
        return chaining.Chains is [var only] && mayBeOne ? only : throw Several(chosen, chaining, mayBeOne);
    }

    private static bool Has(IEnumerable<string> names, string wanted) =>
        names.Contains(wanted.Trim(), StringComparer.OrdinalIgnoreCase);

    private static bool IsNamed(Shape shape, string name) => Has(shape.Names, name) || Has(shape.Groups, name);

    /// <summary>What is hidden counts only if it is asked for, and nothing else answers.</summary>
    private static List<Stroke> VisibleOrAll(List<Stroke> strokes) =>
        strokes.FindAll(stroke => !stroke.Shape.IsHidden) is { Count: > 0 } visible ? visible : strokes;

    private static List<Chain> ChainsByLayer(List<Stroke> strokes) =>
        [.. strokes.GroupBy(stroke => stroke.Shape.Layer).SelectMany(layer => new Chaining([.. layer]).Chains)];

    private static IEnumerable<Chain> Largest(List<Chain> chains) =>
        chains.OrderByDescending(chain => chain.Size).Take(MostListed);

    private static string Listed(IEnumerable<string> names)
    {
        string[] all = [.. names.Distinct()];
        return string.Join(", ", all.Take(MostListed).Select(Drawing.Quoted))
            + (all.Length > MostListed ? ", ..." : "");
    }

    private static string InToml(string name) =>
        $"\"{name.Replace("\\", "\\\\").Replace("\"", "\\\"").ReplaceLineEndings("\\n")}\"";

    private bool IsOnLayer(Shape shape) => options.Layer is null || Has(shape.Layers, options.Layer);

    private List<Stroke> Shown(List<Stroke> strokes) =>
        options.Layer is null ? strokes.FindAll(stroke => !stroke.Shape.IsHidden) : VisibleOrAll(strokes);

    private List<Stroke> StrokesOf(ShapeKey key)
    {
        if (key.Name is not { } name)
        {
            return key.Number >= 1 && key.Number <= Numbered.Count
                ? Numbered[key.Number - 1].Strokes
                : throw drawing.Fault(Invariant($"There is no curve {key.Number}.{Choices(Numbered)}"));
        }

        var named = VisibleOrAll(onLayer.FindAll(stroke => IsNamed(stroke.Shape, name)));
        if (named.Count > 0)
        {
            return named;
        }

        string where = options.Layer is null ? "" : $" on the layer {Drawing.Quoted(options.Layer)}";
        string guess = drawing.Strokes.Exists(stroke => Has(stroke.Shape.Layers, name))
            ? $" It is a layer, so write layer = {InToml(name)}."
            : Spelling.Suggest(name, onLayer.SelectMany(stroke => stroke.Shape.Names).Distinct());
        throw drawing.Fault($"No curve{where} is named {Drawing.Quoted(name)}.{guess}{Choices(Numbered)}");
    }

    /// <summary>A shape that cannot be read may be the curve or a part of it, unless the task names others.</summary>
    private void RefuseFlaws()
    {
        bool takesHidden = options.Layer is not null && onLayer.TrueForAll(stroke => stroke.Shape.IsHidden);
        bool Counts(Shape shape) => !shape.IsHidden || takesHidden;
        bool MayBeMeant(Shape shape) =>
            options.Shapes.Count == 0
                ? Counts(shape)
                : options.Shapes.Exists(key => key.Name is { } name ? IsNamed(shape, name) : Counts(shape));

        if (drawing.Flawed.Find(shape => IsOnLayer(shape) && MayBeMeant(shape)) is { } flawed)
        {
            throw drawing.Fault($"The {flawed.Title} cannot be read. {flawed.Flaw}", flawed.Place);
        }
    }

    private InputException NoSuchLayer(string layer)
    {
        string[] layers =
        [
            .. drawing.Strokes.Select(stroke => stroke.Shape.Layer).Where(name => name != "").Distinct(),
        ];
        string choices =
            layers.Length == 0
                ? " No layer holds one, so leave 'layer' out of [target]."
                : $"{Spelling.Suggest(layer, layers)} The layers with curves are {Listed(layers)}.";
        return drawing.Fault($"There is no curve on a layer {Drawing.Quoted(layer)}.{choices}");
    }

    private InputException NoCurve()
    {
        if (drawing.Strokes is [{ Shape: var hidden }, ..])
        {
            string choice =
                hidden.Layer != "" ? $", or ask for it in [target], as layer = {InToml(hidden.Layer)}"
                : hidden.Names is [var name, ..] ? $", or ask for it in [target], as shape = {InToml(name)}"
                : "";
            string cause = drawing.IsPicture ? "hidden or unpainted" : "hidden, frozen or in paper space";
            return drawing.Fault($"Every curve is {cause}, as this {hidden.Title} is. Show one{choice}.", hidden.Place);
        }

        string advice = drawing.IsPicture ? "Convert the curve to a path." : "Draw it with lines, arcs or splines.";
        string only = drawing.PassedOver.Count > 0 ? $", only {Listed(drawing.PassedOver.Keys)}. {advice}" : ".";
        return drawing.Fault($"The drawing holds no curve{only}");
    }

    private InputException Several(List<Stroke> chosen, Chaining chaining, bool mayBeOne)
    {
        var strokes = chosen.ToHashSet();
        var concerned = Numbered.FindAll(chain => chain.Strokes.Exists(strokes.Contains));
        string choices = Choices(concerned);
        double size = Point3.Extent(chosen.SelectMany(stroke => stroke.Outline)).Length;
        if (mayBeOne && chaining.Branches.Count > 0)
        {
            var (at, shape) = chaining.Branches.GetAt(0).Value;
            return drawing.Fault(
                $"The curve branches at {scale.Place(at, size)}, where this {shape.Title} ends. "
                    + $"Choose its parts by their numbers in [target], in a list such as shape = [1, 2].{choices}",
                shape.Place
            );
        }

        if (mayBeOne && Bridged(chosen, chaining, size) is { } fault)
        {
            return drawing.Fault(fault.Cause + choices, fault.Place);
        }

        int count = mayBeOne ? chaining.Chains.Count : concerned.Count;
        string what = options.Shapes.Count > 0 ? "What 'shape' chooses makes" : "The drawing has";
        string advice = concerned.Count > 1 ? $"Choose one in [target], as {Example(concerned)}." : "Keep one of them.";
        return drawing.Fault(Invariant($"{what} {count} separate curves. {advice}{choices}"));
    }

    /// <summary>The fault of pieces that would be one curve but for narrow gaps, or null if they would not.</summary>
    private (string Cause, string Place)? Bridged(List<Stroke> chosen, Chaining chaining, double size)
    {
        if (
            chaining.Chains.Exists(chain => chain.IsClosed)
            || new Chaining(chosen, LikelyGap * size).Chains is not [var whole]
        )
        {
            return null;
        }

        // Rounded up to two digits.
        var (width, at, shape) = whole.WidestGap;
        double step = Math.Pow(10, Math.Floor(Math.Log10(width * scale.Factor)) - 1);
        double join = step * Math.Ceiling(width * scale.Factor / step + 1e-6);
        string cause =
            Invariant($"The curve is in {chaining.Chains.Count} pieces. The widest gap is {scale.Distance(width, 3)}, ")
            + $"at {scale.Place(at, size)}, where this {shape.Title} ends. Close the gaps in the drawing, "
            + Invariant(
                $"bridge them with join = {join:G6} in [target], or choose one piece by its number as 'shape'."
            );
        return (cause, shape.Place);
    }

    /// <summary>The key that chooses the most shapely curve, by a name if it has one to itself.</summary>
    private string Example(List<Chain> chains)
    {
        var likeliest = Largest(chains).MaxBy(chain => chain.Strokes.Sum(stroke => stroke.Outline.Length - 1))!;
        var shape = likeliest.Strokes[0].Shape;
        var own = likeliest.Strokes.ToHashSet();
        bool Singles(Func<Shape, bool> isChosen) => own.SetEquals(Shown(onLayer).Where(s => isChosen(s.Shape)));
        if (options is { Layer: null, Shapes: [] } && shape.Layer != "" && Singles(s => Has(s.Layers, shape.Layer)))
        {
            return $"layer = {InToml(shape.Layer)}";
        }

        return drawing.IsPicture && shape.Names is [var name, ..] && Singles(other => IsNamed(other, name))
            ? $"shape = {InToml(name)}"
            : Invariant($"shape = {Numbered.IndexOf(likeliest) + 1}");
    }

    /// <summary>A line for each of the largest curves.</summary>
    private string Choices(List<Chain> chains)
    {
        string Line(Chain chain)
        {
            var shape = chain.Strokes[0].Shape;
            string sides = scale.Sides(Point3.Extent(chain.Flatten(InputLimits.Targets)));
            string start = scale.Place(chain.Start, chain.Size);
            string course = chain.IsClosed
                ? $"closed, through {start}"
                : $"from {start} to {scale.Place(chain.End, chain.Size)}";
            string line = shape.Place == "" ? "" : $", at {Path.GetFileName(drawing.Path)}{shape.Place}";
            return Invariant($"\n  {Numbered.IndexOf(chain) + 1}: {chain.Title}: {sides}, {course}{line}");
        }

        var listed = Largest(chains).OrderBy(Numbered.IndexOf);
        string rest = chains.Count > MostListed ? Invariant($"\n  and {chains.Count - MostListed} smaller ones") : "";
        return chains.Count == 0 ? "" : $" The curves are:{string.Concat(listed.Select(Line))}{rest}";
    }
}

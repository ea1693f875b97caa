using static System.FormattableString;

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>From a drawing's numbers to the task's.</summary>
internal sealed class DrawingScale
{
    private const double MillimetresPerInch = 25.4;

    private readonly Drawing drawing;
    private readonly DrawingOptions options;

    /// <summary>What follows a distance in a message.</summary>
    private readonly string suffix;

    public DrawingScale(Drawing drawing, DrawingOptions options)
    {
        this.drawing = drawing;
        this.options = options;
        (Factor, string? unit, Sentence) = (options.Scale, drawing.Unit, options.Unit) switch
        {
            ({ } scale, _, var own) => (scale, own?.Name, Invariant($"Its numbers are multiplied by {scale:G6}.")),
            (_, { } stated, null) => (stated.PerNumber, stated.Name, $"Distances are in its unit, {stated.Name}."),
            (_, { } stated, { } own) => (
                stated.PerNumber * stated.Millimetres / own.Millimetres,
                own.Name,
                stated.Name == own.Name
                    ? null
                    : $"It is converted from {stated.Name}, which the file states; 'scale' overrides that."
            ),
            (_, null, { } own) when !drawing.IsPicture => (
                1,
                own.Name,
                $"The file states no unit, so its numbers are taken as {own.Name}; 'scale' changes that."
            ),
            _ => (1, null, "The file states no unit, so its numbers are taken as they are."),
        };
        suffix = unit is null ? "" : " " + unit;
    }

    public double Factor { get; }

    /// <summary>What was converted or assumed, if anything was.</summary>
    public string? Sentence { get; }

    public string Distance(double distance, int digits = 5) => Number(distance, digits) + suffix;

    public string Sides(Point3 extent) =>
        $"{Rounded(extent.X, extent.Length)} by {Rounded(extent.Y, extent.Length)}{suffix}";

    public string Place(Point3 point, double size) => $"({Rounded(point.X, size)}, {Rounded(point.Y, size)})";

    /// <summary>Refuses pixels where the task has a unit, since programs differ on their size.</summary>
    public void RequireKnown(Point3 extent)
    {
        if (!drawing.IsPicture || drawing.Unit is not null || options is not { Scale: null, Unit: { } unit })
        {
            return;
        }

        double inch = MillimetresPerInch / unit.Millimetres;
        throw drawing.Fault(
            $"The drawing is in pixels, which have no sure size, and the task is in {unit.Name}. The curve spans "
                + $"{Sides(extent)} of them. Give the size of one in [target]: "
                + $"scale = 1 if they stand for {unit.Name}, "
                + Invariant($"scale = {inch / 96:G7} for 96 to the inch, as in Inkscape, ")
                + Invariant($"or scale = {inch / 72:G7} for 72, as in Illustrator.")
        );
    }

    private string Number(double value, int digits) =>
        (Factor * value + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture);

    // What is lost in the rounding of a curve of this size shows as 0.
    private string Rounded(double value, double size) => Number(Math.Abs(value) < 1e-9 * size ? 0 : value, 6);
}

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>The size of a drawing's numbers.</summary>
/// <param name="Name">The unit that the file states, such as "mm".</param>
/// <param name="Millimetres">The size of that unit.</param>
/// <param name="PerNumber">How many of it make one of the drawing's coordinates, which a viewBox may change.</param>
internal sealed record DrawingUnit(string Name, double Millimetres, double PerNumber = 1);

/// <summary>All that a reader finds in a file, in the file's own numbers but with y upwards.</summary>
internal sealed class Drawing(string path)
{
    /// <summary>Coordinates lie within this, so that their squares stay finite.</summary>
    private const double Largest = 1e30;

    /// <summary>A shape that cannot be read takes about as long as so many that can.</summary>
    private const int CostOfFlaw = 50;

    private const int LongestName = 40;

    private long parts;

    public string Path => path;

    public List<Stroke> Strokes { get; } = [];

    public List<Shape> Flawed { get; } = [];

    /// <summary>How many things of each kind are not curves, such as text.</summary>
    public OrderedDictionary<string, int> PassedOver { get; } = [];

    /// <summary>Null if the file states none.</summary>
    public DrawingUnit? Unit { get; set; }

    /// <summary>Whether its numbers count pixels, unless it has a unit. They are then not in the task's.</summary>
    public bool IsPicture { get; init; }

    /// <summary>Where the origin is, if the file's own is not kept.</summary>
    public string? Origin { get; set; }

    public static string Quoted(string name) => $"'{InputLimits.Shortened(name, LongestName)}'";

    /// <summary>Refuses the shape that is being read.</summary>
    public static void Require([System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool holds, string cause)
    {
        if (!holds)
        {
            throw new InvalidDataException(cause);
        }
    }

    public InputException Fault(string cause, string place = "") => new($"{path}{place}: error: {cause}");

    /// <summary>Reads a shape, and notes it as flawed if that fails.</summary>
    public void Attempt(Shape shape, Action read)
    {
        try
        {
            read();
        }
        catch (InvalidDataException fault)
        {
            Count(CostOfFlaw);
            Flawed.Add(shape with { Flaw = fault.Message });
        }
    }

    /// <summary>Adds a stroke, unless it is a single point.</summary>
    public void Add(Shape shape, IEnumerable<Bezier> segments, bool isClosed, Affine map)
    {
        List<Bezier> placed = [];
        foreach (var segment in segments.Select(segment => segment.Mapped(map)))
        {
            Count(1);
            Require(segment.Hull.All(point => point.Length < Largest), "Its coordinates must be less than 1e30.");
            if (segment.Hull.Any(point => point != segment.Start))
            {
                placed.Add(segment);
            }
        }

        if (placed.Count > 0 && new Stroke(shape, placed, isClosed) is { Size: > 1 / Largest } stroke)
        {
            Strokes.Add(stroke);
        }
    }

    public void PassOver(string kind) => PassedOver[kind] = PassedOver.GetValueOrDefault(kind) + 1;

    /// <summary>Counts work, since a small file can copy its parts without end.</summary>
    public void Count(long more)
    {
        parts += more;
        if (parts > InputLimits.DrawingParts)
        {
            throw Fault(
                $"The drawing has more than {InputLimits.Show(InputLimits.DrawingParts)} parts, with all copies. "
                    + "Save the curve in a file of its own."
            );
        }
    }

    public void CheckDepth(int depth, string place)
    {
        if (depth > InputLimits.DrawingNesting)
        {
            throw Fault(
                $"Groups or blocks nest more than {InputLimits.DrawingNesting} deep here, or one holds itself.",
                place
            );
        }
    }
}

namespace Kinematics.Tasks.Files.Drawings;

/// <summary>
/// Loose strokes, in any order and direction, joined end to end. Ends that coincide are joined first and gaps after,
/// so that a stroke which is shorter than some gap keeps its place. No chain goes on through a branch.
/// </summary>
internal sealed class Chaining
{
    /// <summary>A gap within this share of the larger piece beside it is a slip of rounding or of the hand.</summary>
    private const double SmallGap = 1e-3;

    /// <summary>Ends coincide within this share of the drawing's size...</summary>
    private const double OfDrawing = 1e-6;

    /// <summary>...and this share of a usual stroke's, in case something lies far from the rest.</summary>
    private const double OfStroke = 1e-3;

    /// <summary>A piece closes on itself only over a gap that is at most this share of its size.</summary>
    private const double OwnGap = 0.5;

    private readonly Junctions junctions;

    /// <param name="strokes">At least one, in the order of the file.</param>
    /// <param name="widestGap">Gaps up to this are bridged too.</param>
    public Chaining(List<Stroke> strokes, double widestGap = 0)
    {
        double size = Point3.Extent(strokes.SelectMany(stroke => stroke.Outline)).Length;
        double usual = strokes.Select(stroke => stroke.Size).Order().ElementAt(strokes.Count / 2);
        junctions = new Junctions(Math.Min(OfDrawing * size, OfStroke * usual));

        var pieces = WithoutRepeats(strokes).ConvertAll(Chain.Of);
        var joined = Joined(pieces, Coinciding(pieces));
        Chains = Joined(joined, Facing(joined, widestGap));
    }

    /// <summary>In the order of their first strokes in the file, whose directions they keep.</summary>
    public List<Chain> Chains { get; }

    /// <summary>Where three or more ends meet, and a shape that ends there.</summary>
    public OrderedDictionary<int, (Point3 At, Shape Shape)> Branches { get; } = [];

    // Piece k has the ends 2k and 2k + 1.
    private static Point3 EndAt(List<Chain> pieces, int end) =>
        end % 2 == 0 ? pieces[end / 2].Start : pieces[end / 2].End;

    private static int OtherEnd(int end) => end ^ 1;

    private static IEnumerable<int> OpenEnds(List<Chain> pieces) =>
        Enumerable.Range(0, 2 * pieces.Count).Where(end => !pieces[end / 2].IsClosed);

    private static List<Chain> Joined(List<Chain> pieces, Dictionary<int, int> partners)
    {
        List<Chain> chains = [];
        bool[] isUsed = new bool[pieces.Count];
        foreach (int first in Enumerable.Range(0, pieces.Count).Where(piece => !isUsed[piece]))
        {
            // Back to the chain's free end, or round to this piece again.
            int entry = 2 * first;
            bool isRing = false;
            while (!isRing && partners.TryGetValue(entry, out int before))
            {
                entry = OtherEnd(before);
                isRing = entry == 2 * first;
            }

            List<Stroke> strokes = [];
            List<bool> areReversed = [];
            do
            {
                var piece = entry % 2 == 0 ? pieces[entry / 2] : pieces[entry / 2].Reversed();
                strokes.AddRange(piece.Strokes);
                areReversed.AddRange(piece.AreReversed);
                isUsed[entry / 2] = true;
            } while (partners.TryGetValue(OtherEnd(entry), out entry) && !isUsed[entry / 2]);

            chains.Add(new Chain(strokes, areReversed, isRing || pieces[first].IsClosed));
        }

        return chains;
    }

    /// <summary>CAD files often hold a line twice, and illustrations a path for the fill and one for the pen.</summary>
    private List<Stroke> WithoutRepeats(List<Stroke> strokes)
    {
        string Course(Stroke stroke)
        {
            int[] forwards = Array.ConvertAll(stroke.Outline, junctions.At);
            int[] backwards = [.. Enumerable.Reverse(forwards)];
            return string.Join(' ', forwards.AsSpan().SequenceCompareTo(backwards) <= 0 ? forwards : backwards);
        }

        // A speck that lies within one junction would make a branch of it.
        bool Leaves(Stroke stroke) => stroke.Outline.Any(point => junctions.At(point) != junctions.At(stroke.Start));
        (int, int) Ends(Stroke stroke)
        {
            var (start, end) = (junctions.At(stroke.Start), junctions.At(stroke.End));
            return (Math.Min(start, end), Math.Max(start, end));
        }

        // Only strokes with the same ends need a closer look.
        var kept = strokes
            .Where(Leaves)
            .GroupBy(Ends)
            .SelectMany(alike => alike.Count() == 1 ? alike : alike.DistinctBy(Course))
            .ToHashSet();
        return strokes.FindAll(kept.Contains);
    }

    private Dictionary<int, int> Coinciding(List<Chain> pieces)
    {
        Dictionary<int, int> partners = [];
        foreach (var meeting in OpenEnds(pieces).GroupBy(end => junctions.At(EndAt(pieces, end))))
        {
            int[] ends = [.. meeting];
            if (ends is [var one, var other])
            {
                (partners[one], partners[other]) = (other, one);
            }
            else if (ends.Length > 2)
            {
                Branches[meeting.Key] = (EndAt(pieces, ends[0]), pieces[ends[0] / 2].Strokes[0].Shape);
            }
        }

        return partners;
    }

    /// <summary>Pairs free ends across gaps, the narrowest first.</summary>
    private Dictionary<int, int> Facing(List<Chain> pieces, double widestGap)
    {
        Dictionary<int, int> partners = [];
        int[] free = [.. OpenEnds(pieces).Where(end => !Branches.ContainsKey(junctions.At(EndAt(pieces, end))))];
        if (free.Length > 2 * InputLimits.DrawingGaps)
        {
            return partners;
        }

        var places = Array.ConvertAll(free, end => EndAt(pieces, end));
        List<Gap> gaps = [];
        for (int i = 0; i < free.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                var (one, other) = (pieces[free[i] / 2], pieces[free[j] / 2]);
                double width = places[i].DistanceTo(places[j]);
                bool isNarrow = width <= Math.Max(widestGap, SmallGap * Math.Max(one.Size, other.Size));
                if (isNarrow && (one != other || width <= OwnGap * one.Size))
                {
                    gaps.Add(new Gap(free[i], free[j], width));
                }
            }
        }

        foreach (var (one, other, _) in gaps.OrderBy(gap => gap.Width))
        {
            if (!partners.ContainsKey(one) && !partners.ContainsKey(other))
            {
                (partners[one], partners[other]) = (other, one);
            }
        }

        return partners;
    }

    private sealed record Gap(int One, int Other, double Width);

    /// <summary>Numbers places, so that those in the same or neighbouring cells of a grid share a number.</summary>
    private sealed class Junctions(double reach)
    {
        private static readonly Point3[] Neighbours =
        [
            .. Enumerable.Range(0, 27).Select(k => new Point3(k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1)),
        ];

        private readonly Dictionary<Point3, int> cells = [];
        private readonly HashSet<Point3> founders = [];

        public int At(Point3 place)
        {
            var cell = new Point3(
                Math.Round(place.X / reach),
                Math.Round(place.Y / reach),
                Math.Round(place.Z / reach)
            );
            if (cells.TryGetValue(cell, out int number))
            {
                return number;
            }

            foreach (var step in Neighbours)
            {
                if (founders.Contains(cell + step))
                {
                    return cells[cell] = cells[cell + step];
                }
            }

            founders.Add(cell);
            return cells[cell] = founders.Count;
        }
    }
}

using System.Numerics;

namespace Kinematics.Guidance;

/// <summary>
/// The error of a path against a target curve, from a fresh simulation: how far each is from the nearest place of the
/// other, and whether the path runs along the curve in order.
/// </summary>
internal sealed class CurveError
{
    /// <summary>The equal steps of the input at which a design lists its distances.</summary>
    public const int Steps = 200;

    /// <summary>
    /// The path is drawn as a polyline that errs by less than this share of its distance from the curve.
    /// </summary>
    public const double Precision = 2e-5;

    /// <summary>So many halvings of a simple arc leave it within about 1e-8 of the path's size.</summary>
    private const int MostHalvings = 7;

    /// <summary>A mean along the curve takes a few samples a segment, and one along the path the fewest.</summary>
    private const int SamplesPerSegment = 4,
        FewestSamples = 2048,
        MostSamples = 16_384;

    /// <summary>
    /// Samples lie at multiples of this within their steps, so that they keep no pace with any corners.
    /// </summary>
    private const double GoldenRatio = 0.6180339887498949;

    /// <summary>
    /// A path is in order if it and the curve can be walked side by side, never further apart than this many times
    /// their greatest distance, plus this share of the curve's length.
    /// </summary>
    private const double LeashPerDistance = 1.5,
        LeashPerLength = 0.01;

    private readonly GuidanceTargets targets;
    private readonly Polyline curve;
    private readonly Polyline drawn;

    /// <summary>The input at each point of the drawn path.</summary>
    private readonly double[] inputs;

    /// <summary>The greatest distance of the path from the curve, and the reverse, each with its input.</summary>
    private readonly Peak ofPath,
        ofCurve;

    /// <param name="targets">The task.</param>
    /// <param name="path">The simulation.</param>
    /// <param name="travel">The inputs at which it begins and ends.</param>
    /// <param name="precision">See <see cref="Precision"/>.</param>
    public CurveError(GuidanceTargets targets, GuidedPath path, (double First, double Last) travel, double precision)
    {
        this.targets = targets;
        curve = targets.Curve!.Line;
        double negligible = targets.ExactWithin;
        var samples = path.Between(travel.First, travel.Last);
        ofPath = Departure.Greatest(curve, samples, path.PlaceAt, negligible);

        var fine = Refined(path, samples, precision * ofPath.Value + negligible);
        drawn = new Polyline([.. fine.Select(sample => sample.Place)]);
        inputs = [.. fine.Select(sample => sample.At)];

        List<Waypoint> corners = [.. curve.Points.Select((point, k) => new Waypoint(curve.Arcs[k], point))];
        var furthest = Departure.Greatest(drawn, corners, curve.At, negligible);
        ofCurve = furthest with { At = InputAt(drawn.Nearest(curve.At(furthest.At))) };
    }

    /// <summary>The greatest distance of the path from the curve.</summary>
    public double Stray => ofPath.Value;

    /// <summary>The greatest distance of either from the other.</summary>
    public double Greatest => Math.Max(ofPath.Value, ofCurve.Value);

    /// <summary>The sum of the two mean distances, and the worst of either kind about each of the steps.</summary>
    public (double Chamfer, double[] Distances) Survey()
    {
        double[] distances = new double[Steps + 1];
        void Note(double input, double distance)
        {
            double share = inputs[^1] == inputs[0] ? 0 : (input - inputs[0]) / (inputs[^1] - inputs[0]);
            int step = Math.Clamp((int)Math.Round(share * Steps), 0, Steps);
            distances[step] = Math.Max(distances[step], Math.Min(distance, Greatest));
        }

        (double Input, double Distance) OfCurve(double share)
        {
            var foot = drawn.Nearest(curve.At(share * curve.Length));
            return (InputAt(foot), foot.Distance);
        }

        (double Input, double Distance) OfPath(double share)
        {
            var place = drawn.FootAt(share * drawn.Length);
            return (InputAt(place), curve.Nearest(drawn[place]).Distance);
        }

        double Mean(Func<double, (double, double)> measure, int count)
        {
            double sum = 0;
            for (int k = 0; k < count; k++)
            {
                var (input, distance) = measure((k + k * GoldenRatio % 1) / count);
                Note(input, distance);
                sum += distance;
            }

            return sum / count;
        }

        int alongCurve = Math.Clamp(SamplesPerSegment * curve.Segments, FewestSamples, MostSamples);
        double chamfer = Mean(OfCurve, alongCurve) + Mean(OfPath, FewestSamples);

        // Where the point all but rests, a step of the input may hold none of those samples.
        for (int step = 0, k = 0; step <= Steps; step++)
        {
            double offset = Math.Abs(inputs[^1] - inputs[0]) * step / Steps;
            while (k + 1 < inputs.Length && Math.Abs(inputs[k + 1] - inputs[0]) <= offset)
            {
                k++;
            }

            distances[step] = distances[step] > 0 ? distances[step] : curve.Nearest(drawn.Points[k]).Distance;
        }

        Note(ofPath.At, ofPath.Value);
        Note(ofCurve.At, ofCurve.Value);
        return (chamfer, distances);
    }

    /// <summary>Adds a defect if the path doubles back, or takes the curve's parts in another order.</summary>
    public void CheckOrder(Findings findings)
    {
        // The length of a noisy curve is that through its stations.
        double leash = LeashPerDistance * Greatest + LeashPerLength * targets.Chords[^1];
        if (Frechet.Impasse(drawn, curve, leash) is { } arc)
        {
            // It has no input, since no further sample there would help a search.
            string place = findings.Place(InputAt(drawn.FootAt(arc)));
            string message = $"The path does not follow the curve in order: it leaves its way at {place}.";
            findings.Defects.Add(new Defect(DefectKind.Order, input: null, message));
        }
    }

    /// <summary>The vector to a place from the nearest of the curve.</summary>
    public Complex Miss(Complex place) => place - curve[curve.Nearest(place)];

    /// <summary>The part of a small change at a place of the path that does not merely slide along it.</summary>
    public Complex Across(Complex place, Complex change)
    {
        var ahead = drawn[drawn.Nearest(place).Segment].Span;
        double square = Plane.Dot(ahead, ahead);
        double fromEnd = Math.Min(Plane.Length(place - drawn.Points[0]), Plane.Length(place - drawn.Points[^1]));
        bool isEnd = !targets.Task.Closed && fromEnd <= targets.ExactWithin;
        return isEnd || square == 0 ? change : change - ahead * (Plane.Dot(ahead, change) / square);
    }

    /// <summary>More samples between the given ones, until the path sags from no chord by more than allowed.</summary>
    private static List<Waypoint> Refined(GuidedPath path, List<Waypoint> samples, double allowed)
    {
        List<Waypoint> fine = [samples[0]];
        void Extend(Waypoint to, int halvings)
        {
            // The middle is kept in any case, and each half sags a quarter as much as the whole.
            var from = fine[^1];
            var middle = path.At((from.At + to.At) / 2);
            if (halvings > 0 && new Segment(from.Place, to.Place).DistanceTo(middle.Place) > 4 * allowed)
            {
                Extend(middle, halvings - 1);
                Extend(to, halvings - 1);
            }
            else
            {
                fine.AddRange(middle, to);
            }
        }

        samples[1..].ForEach(sample => Extend(sample, MostHalvings));
        return fine;
    }

    private double InputAt(Foot foot) => double.Lerp(inputs[foot.Segment], inputs[foot.Segment + 1], foot.Share);
}

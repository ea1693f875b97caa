using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Kinematics.Synthesis;

/// <summary>
/// Whether a spec is a classical type. Its links must be joined like that type's, and some dimensions of its own must
/// make it move exactly like that type's specimen.
/// </summary>
/// <param name="Standard">The classical type.</param>
/// <param name="Tracer">The spec's point that must be able to lie anywhere on the coupler, if any must.</param>
/// <param name="NeedsOutput">
/// Whether the output must be the output link's angle. The methods that need it are given the ground, so the spec may
/// then have a ground of constant length.
/// </param>
internal sealed record Recognition(ClassicalType Standard, int? Tracer = null, bool NeedsOutput = false)
{
    /// <summary>A spec that cannot grow by this factor has a constant length somewhere.</summary>
    private const double Growth = 1.3;

    private static readonly int[] Senses = [1, -1];

    // Weak, so that a spec which was compiled at run time can be unloaded.
    private static readonly ConditionalWeakTable<
        MechanismInfo,
        ConcurrentDictionary<Recognition, Counterpart?>
    > Known = [];

    /// <summary>Null if the spec is not of this type.</summary>
    public Counterpart? Of(MechanismType type) => Known.GetValue(type.Info, _ => []).GetOrAdd(this, _ => Search(type));

    /// <summary>The first test that a spec fails, as a sentence.</summary>
    public string WhyNot(MechanismType type)
    {
        var info = type.Info;
        string standard = Standard.Type.Info.Name;
        if (!info.IsPlanar || info.SecondInput is not null || info.Input.Kind != QuantityKind.Angle)
        {
            return $"{info.Name} is not planar, with one input that turns.";
        }

        if (!Standard.Matches(info).Any())
        {
            return $"The points and links that {info.Name} declares are not joined like those of {standard}.";
        }

        if (Tracer is { } tracer && new Recognition(Standard).Of(type) is not null)
        {
            return $"The point {info.Points[tracer].Name} of {info.Name} is not free to lie anywhere on its coupler.";
        }

        bool CanMove(bool timed) =>
            Candidates(type).Any(match => match.Fit(Specimen(match), timed).Search() is not null);
        if (!CanMove(timed: false))
        {
            return $"{info.Name} cannot take the shape of every {standard}: "
                + "a length is tied or constant, or a link is not rigid.";
        }

        var (role, variable) = NeedsOutput && CanMove(timed: true) ? ("output", info.Output) : ("input", info.Input);
        return $"The {role} {variable.Name} of {info.Name} is not the angle of the {role} link of {standard}.";
    }

    // Each match gets its first guess before any gets its second, since all but one fail from every guess.
    private Counterpart? Search(MechanismType type)
    {
        var matches = Candidates(type).ToList();
        return PinFit.Seeds.SelectMany(_ => matches, Confirmed).FirstOrDefault(found => found is not null);
    }

    private IEnumerable<Counterpart> Candidates(MechanismType type) =>
        from sense in Senses
        from pins in Standard.Matches(type.Info)
        where type.Info.Input.Kind == QuantityKind.Angle && pins.All(pin => pin != Tracer)
        select new Counterpart(Standard, type, pins, Tracer) { InputSense = sense };

    /// <summary>The match with what the specimen shows of it, or null if the spec cannot follow the specimen.</summary>
    private Counterpart? Confirmed(int seed, Counterpart match)
    {
        // The first match of a built-in type with itself takes each pin for itself.
        if (match.IsBuiltIn)
        {
            return match.Pins.SequenceEqual(Standard.Pins) ? match : null;
        }

        var specimen = Specimen(match);
        if (match.Fit(specimen).FromSeed(seed) is not { } own)
        {
            return null;
        }

        bool Swings(int sense) =>
            own.Poses.Zip(specimen.Poses, (pose, standard) => pose[1] - sense * standard[1]).ToArray() is var offsets
            && offsets.All(offset => Math.Abs(Angle.Wrap(offset - offsets[0])) < Counterpart.Alike);
        bool turns = match.Type.Info.Output.Kind == QuantityKind.Angle;
        int[] senses = NeedsOutput ? Array.FindAll(Senses, sense => turns && Swings(sense)) : [1];
        return senses is [var outputSense]
            ? match with
            {
                OutputSense = outputSense,
                Specimens = (specimen, own),
            }
            : null;
    }

    /// <summary>
    /// The specimen at the size of the spec's own ground, since a spec may have constants of that size.
    /// </summary>
    private PosedLinkage Specimen(Counterpart match)
    {
        var info = match.Type.Info;
        double[] dimensions = [.. info.Dimensions.Select((dimension, d) => dimension.Default ?? d + 1)];
        var pivots = new PosedLinkage(match.Type, dimensions, []).Places(match.Pins, new double[info.Variables.Count]);
        double ground = (pivots[1] - pivots[0]).Magnitude;
        return Standard.Specimen((double.IsNormal(ground) ? ground : 1) * (NeedsOutput ? 1 : Growth));
    }
}

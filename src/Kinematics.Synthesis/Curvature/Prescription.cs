namespace Kinematics.Synthesis;

/// <summary>How one pose stands to a prescription.</summary>
/// <param name="Progress">How far it is along the prescription, which is ±1 at the ends of the working range.</param>
/// <param name="Rate">The derivative of that by the input.</param>
/// <param name="Error">How far it is off.</param>
/// <param name="Travel">How far the output or the point should have travelled.</param>
internal readonly record struct Deviation(double Progress, double Rate, double Error, double Travel);

/// <summary>What a task wants near its design position, and the linkages that give it there.</summary>
internal abstract class Prescription(CurvatureTask task)
{
    public CurvatureTask Task => task;

    /// <summary>The built-in type of the linkages that it gives.</summary>
    public abstract Counterpart BuiltIn { get; }

    /// <summary>The number of open choices.</summary>
    public abstract int Freedom { get; }

    /// <summary>The length to which the links should be in proportion.</summary>
    public abstract double Size { get; }

    /// <summary>The factor by which the links and that length may differ at no cost.</summary>
    public abstract double Proportion { get; }

    /// <summary>The dimensions that no choice changes.</summary>
    public virtual string[] Settled => [];

    /// <summary>Half the input's working range, if the task sets it and not the linkage.</summary>
    public virtual double? HalfRange => null;

    public virtual double Tolerance => double.PositiveInfinity;

    /// <summary>Why the given choices may fail to make a linkage.</summary>
    public abstract string Degeneracy { get; }

    /// <summary>
    /// The linkage for these open choices, whose usual values lie between -1 and 1. Null if there is none.
    /// </summary>
    public abstract PosedLinkage? Construct(ReadOnlySpan<double> choices);

    /// <param name="turn">The input since the design position.</param>
    /// <param name="swing">The output since then.</param>
    /// <param name="point">The coupler point, in the task's plane.</param>
    /// <param name="velocity">Its derivative by the input.</param>
    public abstract Deviation Read(double turn, double swing, Complex point, Complex velocity);

    /// <summary>The motion on which the construction rests, from the simulated linkage.</summary>
    public abstract Instant InstantOf(DesignPosition position);

    /// <summary>The relative error of the simulated linkage's derivatives in the design position.</summary>
    public abstract double Miss(DesignPosition position);

    /// <summary>The osculating circle of the guided point, if there is one.</summary>
    public virtual PlaneCircle? CircleOf(DesignPosition position) => null;

    /// <summary>How many of two values the task leaves open.</summary>
    protected static int Open(object? first, object? second) => (first is null ? 1 : 0) + (second is null ? 1 : 0);
}

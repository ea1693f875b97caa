using System.Collections.Concurrent;
using Kinematics.Numerics;
using Kinematics.Optimization;
using Kinematics.Search;

namespace Kinematics.Tolerancing;

/// <summary>A minimax problem on the worst case within tolerances. The fits bound it to first order, and simulation ranks the designs.</summary>
/// <param name="problem">The plain problem.</param>
/// <param name="tolerances">The tolerances.</param>
/// <param name="merit">A design's merit from its analysis.</param>
/// <param name="inDescents">Whether the first stage counts tolerances too, which costs one more evaluation for each parameter.</param>
internal sealed class RobustProblem<T, TFit, TDesign>(
    ISearchProblem<T, TFit, TDesign> problem,
    Tolerances tolerances,
    Func<ToleranceAnalysis, double> merit,
    bool inDescents
) : ISearchProblem<T, RobustFit<T, TFit>, TDesign>
    where T : struct, IMechanism<T>
    where TFit : struct, IToleranceFit<T>
    where TDesign : Design
{
    private readonly double[] widths = tolerances.Widths(T.Info);
    private readonly ConcurrentDictionary<TDesign, double> merits = [];

    public DesignSpace Space => problem.Space;

    public Limits Limits => problem.Limits;

    public Norm Norm => Norm.Worst;

    public int Choices => problem.Choices;

    public double Tolerance => Math.Max(1e-5, problem.Tolerance);

    public RobustFit<T, TFit> Fit(Density density, IReadOnlyList<Spot> extra, double clearance) =>
        new(problem.Fit(density, extra, clearance), density != Density.Coarse || inDescents ? widths : []);

    public TDesign? Simulate(Candidate candidate, IEnumerable<string> warnings)
    {
        var design = problem.Simulate(candidate, warnings);
        if (design is { Defects.Count: 0 })
        {
            var analysis = ToleranceAnalysis.Of<T>(design, tolerances);
            merits[design] = merit(analysis);
            if (analysis.JamsAt is { } input)
            {
                design.Add(
                    new Defect(
                        DefectKind.Limit,
                        null,
                        $"Within its tolerances the linkage can jam near {Designs.Inspection.Place(T.Info, input)}.",
                        "tolerances"
                    )
                );
            }
        }

        return design;
    }

    public double Merit(TDesign design) => design.Defects.Count == 0 ? merits[design] : double.PositiveInfinity;

    // A design with other defects has not been tried within its tolerances yet.
    public string Shortfall(TDesign design) =>
        !merits.ContainsKey(design) && ToleranceAnalysis.Of<T>(design, tolerances).JamsAt is not null
            ? $"{problem.Shortfall(design)} Within its tolerances it can also jam."
            : problem.Shortfall(design);

    public Spot? SpotOf(TDesign design, Defect defect) => problem.SpotOf(design, defect);
}

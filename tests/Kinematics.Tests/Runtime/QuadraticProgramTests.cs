using CsCheck;
using Kinematics.Solving;

namespace Kinematics.Tests.Runtime;

public class QuadraticProgramTests
{
    private const int Unknowns = 5;
    private const int Constraints = 30;

    [Fact]
    public void Solutions_meet_the_conditions_of_Karush_Kuhn_and_Tucker()
    {
        // One instance for all, as the polish uses it.
        var program = new QuadraticProgram(Unknowns, Constraints);
        var all = Enumerable.Range(0, Unknowns).ToList();
        Gen.Double.Unit.Array[Unknowns * (Unknowns + Constraints + 1) + Constraints]
            .ForAll(200, draws =>
            {
                var next = new Queue<double>(draws);
                double[][] root = [.. all.Select(_ => all.Select(_ => next.Dequeue() - 0.5).ToArray())];
                foreach (int p in all)
                {
                    all.ForEach(q =>
                        program.Hessian[p * Unknowns + q] = all.Sum(k => root[p][k] * root[q][k]) + (p == q ? 1e-3 : 0)
                    );
                    program.Gradient[p] = 10 * next.Dequeue() - 5;
                    Enumerable
                        .Range(0, Constraints)
                        .Select(_ => next.Dequeue() - 0.5)
                        .ToArray()
                        .CopyTo(program.Coefficients(p));
                }

                next.CopyTo(program.Limits, 0);

                Assert.True(program.Solve());
                for (int i = 0; i < Constraints; i++)
                {
                    double room = program.Limits[i] - all.Sum(p => program.Coefficients(p)[i] * program.Solution[p]);
                    Assert.True(room > -1e-9 && program.Multipliers[i] > -1e-9);
                    Near(0, room * program.Multipliers[i], 1e-8);
                }

                all.ForEach(p =>
                    Near(
                        0,
                        program.Gradient[p]
                            + all.Sum(q => program.Hessian[p * Unknowns + q] * program.Solution[q])
                            + program
                                .Multipliers.Select((multiplier, i) => multiplier * program.Coefficients(p)[i])
                                .Sum(),
                        1e-8
                    )
                );
            });
    }
}

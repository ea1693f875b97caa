using System.Collections;
using System.Numerics;
using Kinematics.Symbolic;

namespace Kinematics.Tests.Generator;

/// <summary>Each module gets positions that were made from a known chain, and must give that chain back.</summary>
public class ModuleTests
{
    private static readonly double[] Turns = [0.2, 0.7, 1.5];

    [Fact]
    public void The_triad_and_the_output_link_give_the_papers_points()
    {
        var triad = Assert.Single(new RrrTriad(100, 325 * Deg, 0, 45 * Deg, 16 * Deg, 366, 136).Solve());
        var links = new OutputLink(100, triad.Ab, triad.Bc, 154, 185 * Deg, -60 * Deg, 366, 136).Solve();

        Assert.Equal(
            [264.374, 23.130, 199.422, 151.880],
            new[] { triad.Bx, triad.By, triad.Ab, triad.Bc }.Select(value => Math.Round(value, 3))
        );
        Assert.Equal(2, links.Count);
        Assert.Contains(links, link =>
            double.Hypot(link.C4X - 214.74, link.C4Y - 107.06) < 0.01
            && double.Hypot(link.O3X - 265.31, link.O3Y - 252.52) < 0.01
        );
    }

    [Fact]
    public void One_polynomial_gives_roots_of_any_sizes()
    {
        // (x - 1e-9)(x - 1)(x - 1e9)
        double[] roots = new double[3];
        Assert.Equal(3, Roots.Univariate.Roots([-1, 1e9 + 1 + 1e-9, -(1e9 + 1 + 1e-9), 1], roots));
        AllNear([1, 1, 1], [roots[0] * 1e9, roots[1], roots[2] / 1e9]);
    }

    [Fact]
    public void Dyads_with_and_without_sliders_are_recovered()
    {
        Complex pin = new(0.6, -0.8),
            pivot = new(3, 1);
        double[] travel = [0.3, 1.1, 2.4];
        Complex[] Origins(Func<int, Complex> origin) => [.. Enumerable.Range(0, 3).Select(origin)];

        var p = Origins(k => pivot + 2 * Unit(travel[k]) - pin * Unit(Turns[k]));
        var rr = Assert.Single(
            new RrDyad(
                p[0].Real,
                p[0].Imaginary,
                p[1].Real,
                p[1].Imaginary,
                p[2].Real,
                p[2].Imaginary,
                Turns[0],
                Turns[1],
                Turns[2],
                3,
                1
            ).Solve()
        );
        AllNear([0.6, -0.8, 2], [rr.U, rr.V, rr.Link]);

        p = Origins(k => new Complex(travel[k], 0.5) * Unit(0.4) - pin * Unit(Turns[k]));
        var tr = Assert.Single(
            new TrDyad(
                p[0].Real,
                p[0].Imaginary,
                p[1].Real,
                p[1].Imaginary,
                p[2].Real,
                p[2].Imaginary,
                Turns[0],
                Turns[1],
                Turns[2],
                0.4
            ).Solve()
        );
        AllNear([0.6, -0.8, 0.5], [tr.U, tr.V, tr.Eccentricity]);

        p = Origins(k => pivot - new Complex(travel[k], 0.5) * Unit(Turns[k] + 0.4));
        var rt = Assert.Single(
            new RtDyad(
                p[0].Real,
                p[0].Imaginary,
                p[1].Real,
                p[1].Imaginary,
                p[2].Real,
                p[2].Imaginary,
                Turns[0],
                Turns[1],
                Turns[2],
                0.4
            ).Solve()
        );
        AllNear([3, 1, 0.5], [rt.Ox, rt.Oy, rt.Eccentricity]);

        p = Origins(k => pivot + k * Unit(0.4) - 3 * k * k * Unit(2));
        var tt = Assert.Single(
            new TtDyad(p[0].Real, p[0].Imaginary, p[1].Real, p[1].Imaginary, p[2].Real, p[2].Imaginary, 0.4, 2).Solve()
        );
        AllNear([1, -3, 2, -12], [tt.First2, tt.Second2, tt.First3, tt.Second3]);
    }

    [Fact]
    public void Every_triad_of_the_paper_can_be_written_and_solved()
    {
        string[] types = ["RRR", "TRR", "RTR", "RRT", "TTR", "TRT", "RTT", "TTT"];
        var assembly = Compiler.Build(types.Select(type => new SpecFile($"/{type}.mech", Triad(type))));
        double[] lengths = [1.5, 2, 1.2],
            angles = [0.3, 1.4, -0.9],
            moves = [0.5, 0.35, 0.8];

        Assert.All(types, type =>
        {
            // A revolute joint turns the links after it, and a sliding one stretches its own.
            Complex End(double share) =>
                Enumerable
                    .Range(0, 3)
                    .Aggregate(Complex.Zero, (sum, k) =>
                        sum
                        + (lengths[k] + (type[k] == 'T' ? share * moves[k] : 0))
                            * Unit(
                                angles[k]
                                    + share * Enumerable.Range(0, k + 1).Where(j => type[j] == 'R').Sum(j => moves[j])
                            )
                    );

            int given = GivenLink(type) - 1;
            object module = Activator.CreateInstance(
                assembly.GetType($"Acme.{type}")!,
                [
                    lengths[given],
                    angles[given],
                    moves[0],
                    moves[1],
                    moves[2],
                    End(0).Real,
                    End(0).Imaginary,
                    End(1).Real,
                    End(1).Imaginary,
                ]
            )!;
            var solutions = ((IEnumerable)module.GetType().GetMethod("Solve")!.Invoke(module, null)!).Cast<object>();
            Assert.Contains(solutions, solution =>
                new[]
                {
                    ($"L{2 - given}", lengths[1 - given]),
                    ($"A{2 - given}", angles[1 - given]),
                    ("L3", lengths[2]),
                    ("A3", angles[2]),
                }.All(known =>
                    Math.Abs((double)solution.GetType().GetProperty(known.Item1)!.GetValue(solution)! - known.Item2)
                    < 1e-9
                )
            );
        });
    }

    [Fact]
    public void A_module_returns_every_real_root_and_no_other()
    {
        Assert.Equal([-3, 1, 2], new Cubic(p: -7, q: 6).Solve().Select(root => Math.Round(root.X, 10)));
        Assert.Equal([-2, 1], new Cubic(p: -3, q: 2).Solve().Select(root => Math.Round(root.X, 4)));
        Assert.Equal([-1], new Cubic(p: 1, q: 2).Solve().Select(root => Math.Round(root.X, 10)));
    }

    [Theory]
    [InlineData("seek x: angle\nclose x = cos(x)", "KIN019")]
    [InlineData("input x: angle", "KIN002")]
    [InlineData("let x = 1", "KIN013")]
    [InlineData("seek x, y: offset\nclose x = y", "KIN014")]
    public void A_faulty_module_has_a_diagnostic(string body, string code) =>
        Assert.Equal(code, Assert.Single(Spec.Parse("module M\n" + body).Diagnostics).Code);

    private static Complex Unit(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static void AllNear(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-10);

    // Links that turn together count only by their sum, so one of them must be the given one.
    private static int GivenLink(string type) => type.EndsWith("RT", StringComparison.Ordinal) ? 2 : 1;

    // Given one link, each joint's move and two places of the end, find the other two links.
    private static string Triad(string type) =>
        $"""
        module {type}
        given l{GivenLink(type)}: length
        given a{GivenLink(type)}: angle
        given m1, m2, m3: number
        given x1, y1, x2, y2: offset
        seek l{3 - GivenLink(type)}, l3: length
        seek a{3 - GivenLink(type)}, a3: angle
        close polar(l1, a1) + polar(l2, a2) + polar(l3, a3) = (x1, y1)
        close {string.Join(" + ", Enumerable.Range(1, 3).Select(k =>
            $"polar(l{k}{(type[k - 1] == 'T' ? $" + m{k}" : "")}, a{k}{string.Concat(Enumerable.Range(1, k).Where(j => type[j - 1] == 'R').Select(j => $" + m{j}"))})"))} = (x2, y2)
        """;
}

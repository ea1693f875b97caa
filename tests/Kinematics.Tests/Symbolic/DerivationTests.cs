using System.Text.RegularExpressions;
using Kinematics.Kernels;
using Kinematics.Symbolic;

namespace Kinematics.Tests.Symbolic;

public class DerivationTests
{
    public static TheoryData<string> BuiltIn =>
        [
            .. Catalogue
                .Types.Where(type => type.Value.Info is { Variables.Count: 2, SecondInput: null })
                .Select(type => type.Key),
        ];

    [Fact]
    public void The_four_bar_gives_Freudensteins_equation()
    {
        const double crank = 2,
            coupler = 7,
            rocker = 5,
            ground = 6,
            phi = 0.7,
            psi = 1.9;
        var (coefficients, terms) = LinearForm(new FourBar(crank, coupler, rocker, ground), 3, phi, psi);

        // K1 cos psi - K2 cos phi + K3 = cos(phi - psi), with every sign turned.
        AllNear(
            [
                -(crank * crank - coupler * coupler + rocker * rocker + ground * ground) / (2 * crank * rocker),
                -ground / crank,
                ground / rocker,
            ],
            coefficients
        );
        AllNear([1, Math.Cos(psi), Math.Cos(phi), -Math.Cos(phi - psi)], terms);
    }

    [Fact]
    public void The_RTSR_gives_the_five_term_form()
    {
        const double a = -1.2,
            b = 6.4,
            d = 0.36,
            r = 0.16,
            l = 6.6,
            phi = 0.7,
            psi = 1.9;
        var (coefficients, terms) = LinearForm(new Rtsr(a, b, d, r, l), 5, phi, psi);

        AllNear([(l * l - 1 - a * a - b * b - d * d - r * r) / (2 * r), a / r, -a, -d / r, b], coefficients);
        AllNear([1, Math.Cos(psi), Math.Cos(phi), Math.Sin(psi), Math.Sin(phi), -Math.Cos(psi) * Math.Cos(phi)], terms);
    }

    [Fact]
    public void The_coefficients_lead_back_to_the_dimensions()
    {
        RoundTrip(new FourBar(2, 7, 5, 6, 1, 2));
        RoundTrip(new Rtsr(-1.2, 6.4, 0.36, 0.16, 6.6, 1.5));
        RoundTrip(new SliderCrank(2, 7, -1));
        RoundTrip(new SphericalFourBar(0.4, 1.1, 2.0, 1.3));
        RoundTrip(new InvertedSliderCrank(2, -0.5, 4));
        RoundTrip(new ScotchYoke(3, 1.2));
        RoundTrip(new Rssr(1, 4, 2, 0.5, -1.5, 1.1, 3));
    }

    [Theory]
    [InlineData("tan(v) = sin(u)/(k + cos(u))", "A*cos(v) + B*sin(v) = C")]
    [InlineData("2*distance(polar(1, u), (v, 0)) - 3 = 0", "A*v^2 + B*v + C = 0")]
    [InlineData("1/(v + k) = u", "B*v + C = 0")]
    [InlineData("v = distance(polar(1, u), (k, 0))", "B*v + C = 0")]
    [InlineData("cos(2*v) + sin(v) = k*cos(u)", "Newton's method finds v, because the term cos(v)^2")]
    [InlineData("v - k*sin(v) = u", "Newton's method finds v, because the term sin(v)")]
    [InlineData("distance(polar(1, u), (v, 1)) = k*v", "Newton's method finds v, because the term sqrt(")]
    [InlineData("cos(v) = cos(u) + 0*k", "There is none, because no dimension")]
    public void A_closure_gets_its_form_or_the_reason_for_none(string closure, string says) =>
        Assert.Contains(
            says,
            Spec.Parse($"mechanism M\ndimension k: offset\ninput u: angle\noutput v: angle\nclose {closure}").Derive()
        );

    [Fact]
    public void Closures_are_ordered_into_groups()
    {
        Assert.Equal(
            [
                ["theta"],
                ["psi"],
            ],
            Groups(Series.Info)
        );
        Assert.Equal(
            [
                ["psi", "theta"],
            ],
            Groups(StephensonIII.Info)
        );
        Assert.Contains("1. theta from g2: in closed form.\n  2. psi from g1", Spec.Parse(Series.Info.Spec).Derive());
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void The_printed_solution_closes_the_printed_closure(string name)
    {
        var info = Catalogue.Types[name].Info;
        var values = info
            .Dimensions.Select((d, k) => (d.Name, Value: 1 + 0.11 * k))
            .Append((Name: "phi", Value: 1.3))
            .Append((Name: "sigma", Value: -1))
            .ToDictionary();
        if (name is "Rtsr" or "Rssr" or "SlottedCrank")
        {
            values[
                name == "Rtsr" ? "l"
                : name == "Rssr" ? "coupler"
                : "rocker"
            ] = 2.5;
        }

        string text = Spec.Parse(info.Spec).Derive();
        double Printed(string left) =>
            Formula
                .Parse(
                    Regex.Match(text, $"^  {left} = (.*)$", RegexOptions.Multiline).Groups[1].Value,
                    [.. values.Keys]
                )
                .Evaluate([.. values.Values]);
        foreach (string left in name == "ScotchYoke" ? ["B", "C", "s"] : new[] { "A", "B", "C", info.Output.Name })
        {
            values[left] = Printed(left);
        }

        Near(0, Printed("g"), 1e-12);
    }

    [Fact]
    public void The_equations_in_CSharp_compile_and_agree_with_the_law_of_cosines()
    {
        var specs = Catalogue
            .Types.Values.Select(type => type.Info.Spec)
            .Concat([@class.Info.Spec, Series.Info.Spec, Cylinder.Info.Spec]);
        var equations = Compiler
            .Load(Compiler.Project([.. specs.Select(spec => Spec.Parse(spec).Derive(Notation.CSharp))]))
            .GetType("FourBarEquations")!;
        var values = new Dictionary<string, double>
        {
            ["crank"] = 1,
            ["coupler"] = 3.5,
            ["rocker"] = 3,
            ["ground"] = 4,
            ["phi"] = 0.8,
            ["sigma"] = 1,
        };
        double Call(string name) =>
            (double)
                equations
                    .GetMethod(name)!
                    .Invoke(
                        null,
                        [.. equations.GetMethod(name)!.GetParameters().Select(p => (object)values[p.Name!])]
                    )!;

        (values["A"], values["B"], values["C"]) = (Call("A"), Call("B"), Call("C"));
        values["psi"] = Call("Psi");
        (values["g_psi"], values["g_crank"]) = (Call("GPsi"), Call("GCrank"));

        SameDirection(ByHand.FourBar(1, 3.5, 3, 4, 0.8, 0), values["psi"], 1e-13);
        Near(ByHand.Differences(crank => ByHand.FourBar(crank, 3.5, 3, 4, 0.8, 0), 1).First, Call("PsiByCrank"), 1e-9);
    }

    [Fact]
    public void AngouriMath_gets_only_names_and_functions_that_it_reads_as_meant()
    {
        string text = Spec.Parse(
                """
                mechanism M
                dimension e, i, theta2, theta_2, o1a, my_long_name: length
                input phi: angle
                output psi: angle
                close e*cos(psi) + theta2*sin(psi) = i*exp(phi) + theta_2*log10(o1a) + asin(phi*my_long_name)
                """
            )
            .Derive(Notation.AngouriMath);
        string code = Regex.Replace(text, "//.*", "");
        var names = Regex.Matches(code, @"[A-Za-z]\w*(?![\w(])").Select(m => m.Value).Distinct().ToList();

        Assert.All(names, name => Assert.Matches("^[A-Za-z]+(_[A-Za-z0-9]+)?$", name));
        Assert.Superset(
            new HashSet<string> { "e_0", "i_0", "theta_2", "theta_20", "o_1a", "my_longname" },
            names.ToHashSet()
        );
        Assert.Subset(
            "sin cos arcsin arccos arctan sqrt log ln".Split(' ').ToHashSet(),
            Regex.Matches(code, @"(\w+)\(").Select(m => m.Groups[1].Value).ToHashSet()
        );
        Assert.Contains("e^phi", code);
    }

    private static IEnumerable<string[]> Groups(MechanismInfo info) =>
        Spec.Parse(info.Spec).Derived!.Groups.Select(g => g.Unknowns.Select(u => u.Symbol!.Name).ToArray());

    private static void AllNear(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-12);

    private static (double[] Coefficients, double[] Terms) LinearForm(
        IKernels linkage,
        int count,
        double phi,
        double psi
    )
    {
        var (coefficients, terms) = (new double[count], new double[count + 1]);
        linkage.Coefficients(coefficients);
        linkage.Terms([phi, psi], terms);
        return (coefficients, terms);
    }

    private static void RoundTrip<T>(T linkage)
        where T : struct, IMechanism<T>
    {
        double[] dimensions = new double[T.Info.Dimensions.Count],
            coefficients = LinearForm(linkage, T.Info.Kernels.Coefficients, 0, 0).Coefficients;
        linkage.CopyDimensionsTo(dimensions);
        var blank = T.FromDimensions([
            .. dimensions.Select((value, d) => T.Info.Dimensions[d].Default is null ? double.NaN : value),
        ]);

        Assert.Contains(Enumerable.Range(0, T.Info.Kernels.Inversions), roots =>
        {
            double[] found = new double[dimensions.Length];
            blank.Invert(coefficients, found, roots);
            return found.Zip(dimensions).All(pair => Math.Abs(pair.First - pair.Second) < 1e-10);
        });
    }
}

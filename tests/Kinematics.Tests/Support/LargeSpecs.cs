namespace Kinematics.Tests.Support;

/// <summary>Specs that press on the compiler's limits, each in one way and by size, and real ones that must stay inside.</summary>
internal static class LargeSpecs
{
    public const string Head = "mechanism M\ndimension a, b: length\ninput x: angle\noutput y: angle\n";
    private const string Close = "close a*sin(y) = b*sin(x)\n";

    /// <summary>Each with the greatest size worth trying, at which it is past some limit or fills a file.</summary>
    public static readonly IReadOnlyDictionary<string, (int Most, Func<int, string> Text)> Shapes = new Dictionary<
        string,
        (int, Func<int, string>)
    >
    {
        ["sum"] = (1600, n => $"{Head}close a*y = b + {Join(n, " + ", k => $"sin(x/{k + 1})")}"),
        ["product"] = (1600, n => $"{Head}close a*y = b*{Join(n, "*", k => $"cos(x/{k + 1})")}"),
        ["repeated sum"] = (90_000, n => $"{Head}close a*y = b*x+{Join(n, "+", _ => "1")}"),
        ["let chain"] = (2400, n =>
            $"{Head}let t0 = x + y\n{Lines(n, k => $"let t{k} = sin(t{k - 1}) + a")}close t{n} = b"
        ),
        ["doubling"] = (1200, n =>
            $"{Head}let t0 = x + y\n{Lines(n, k => $"let t{k} = t{k - 1}^2 + t{k - 1}*a + b")}close t{n} = 1"
        ),
        ["nested roots"] = (1600, n =>
            $"{Head}let t0 = x^2 + y^2\n{Lines(n, k => $"let t{k} = sqrt(t{k - 1} + a)")}close t{n}^64 = b"
        ),
        ["continued fraction"] = (2400, n =>
            $"{Head}let t0 = x + y\n{Lines(n, k => $"let t{k} = a + 1/t{k - 1}")}close t{n} = b"
        ),
        ["tower"] = (4800, n => $"{Head}let t0 = y\n{Lines(n, k => $"let t{k} = t{k - 1}^63")}close t{n} + a*y = b*x"),
        ["nesting"] = (400, n => $"{Head}close a*y = b*{Join(n, "", _ => "sin(1 + 2*")}x{new string(')', n)}"),
        ["exact powers"] = (20_000, n =>
            $"{Head}let c = (1 + 1/3^40)^60\n{Close}let d = {Join(n, "+", _ => "c^64*0")}"
        ),
        ["exact fractions"] = (30_000, n =>
            $"{Head}let c = (1 + 1/3^40)^60\nlet d = (1 + 1/7^22)^60\n{Close}let e = {Join(n, "+", _ => "c*d*0")}"
        ),
        ["denominators"] = (400, n =>
            $"{Head}close sin(y)*cos(x) = b*cos(y) + {Join(n, " + ", k => $"a^{k % 60 + 1}*b^{k / 60}*(1 + 1/(1e18 + {k}))^60")}"
        ),
        ["literal"] = (190_000, n => $"{Head}close a*y = b*x*0.{new string('7', n)}"),
        ["angle sums"] = (200, n =>
            $"{Head}{Dimensions(Math.Min(n, 90), "angle")}close a*y = b*{Join(n, "*", k => $"sin({k % 12 + 1}*x + d{k % Math.Min(n, 90) + 1} + d1)")}"
        ),
        ["sum of angles"] = (98, n =>
            $"{Head}{Dimensions(n, "angle")}close a*sin(y) = b*cos(x + {Join(n, " + ", k => $"d{k}")})"
        ),
        ["power of a sum"] = (60, n =>
            $"{Head}{Dimensions(n, "length")}close a*sin(y) = b*cos(x)*({Join(n, " + ", k => $"d{k}")})^2"
        ),
        ["norms"] = (9000, n => $"{Head}{Close}let v = ((a + b + x + y)^64, 1)\n{Lines(n, k => $"let t{k}=norm(v)")}"),
        ["dimensions"] = (200, n =>
            $"{Head}{Dimensions(n, "length")}close a*sin(y) = b + {Join(n, " + ", k => $"d{k}*sin(x/{k})")}"
        ),
        ["points"] = (200, n =>
            $"{Head}{Dimensions(Math.Min(n, 90), "angle")}{Close}point P0 = (0, 0)\n{Lines(n, k => $"point P{k} = polar(a, P{k - 1}.x + d{k % Math.Min(n, 90) + 1}) + P{k - 1}*y")}"
        ),
        ["links"] = (20_000, n => $"{Head}{Close}point P = (0, 0)\npoint Q = polar(a, x)\n{Lines(n, _ => "link P Q")}"),
        ["measures"] = (32, n =>
            $"{Head}{Dimensions(90, "length")}{Close}let t0 = x\n{Lines(30 * n, k => $"let t{k} = sin(t{k - 1}*d{k % 90 + 1} + y)")}{Lines(n, k => $"measure m{k}: number = t{30 * k}")}"
        ),
        ["coupled"] = (8, n =>
            Coupled(n, 15, k =>
                $"sin({Join(15, " + ", j => j <= Math.Max(k, n) ? $"d{(7 * k + j) % 90 + 1}*u{j}" : "0")} + x)"
            )
        ),
        ["coupled polynomials"] = (8, n =>
            Coupled(n, n, k => $"({Join(n, " + ", j => $"{k * j % 7 + 1}*u{j}")} + d{k}*x)^4")
        ),
        ["long name"] = (90_000, n => $"{Head}dimension {Join(n, "_", _ => "q")}: length\n{Close}"),
        ["misspelt"] = (2400, n =>
            $"{Head}{Lines(n, k => $"let {new string('q', 58)}{k}=1")}{Lines(100, k => $"let t{k}={new string('q', 58)}zzzz")}"
        ),
        ["uses of a fault"] = (6000, n =>
            $"{Head}let f = (\n{Lines(n, k => $"let s{k}=1")}{Lines(n, k => $"let t{k}=f")}"
        ),
        ["module"] = (200, n =>
            $"module M\ngiven a: length\nseek u: offset\nclose u^{n} = a\n{Lines(Math.Min(n, 100), k => $"point P{k} = (u, {k}*a, u + {k})")}"
        ),
    };

    /// <summary>
    /// A planar linkage of ground, crank, and a ternary link and a bar for each loop. The first loops are one Assur group,
    /// and dyads follow.
    /// </summary>
    public static string Planar(int coupled, int dyads)
    {
        int last = coupled + dyads;
        string Dyad(int k) =>
            $"dimension r{k}, s{k}, l{k}: length\ndimension x{k}, y{k}: offset\ndimension bend{k}: angle\npoint O{k} = (x{k}, y{k})\n"
            + $"point A{k} = O{k} + polar(r{k}, u{k})\npoint B{k} = O{k} + polar(s{k}, u{k} + bend{k})\nlink O{k} A{k} B{k}\nlink B{k - 1} A{k}\n"
            + $"close distance(B{k - 1}, A{k}) = l{k}\nmeasure transmission{k}: angle = angle_between(B{k - 1} - A{k}, O{k} - A{k})";

        // A floating chain of ternary links from the crank pin, each tied to the ground by a bar.
        string Floating(int k) =>
            $"dimension r{k}, s{k}, l{k}: length\ndimension x{k}, y{k}: offset\ndimension bend{k}: angle\npoint O{k} = (x{k}, y{k})\n"
            + $"point B{k} = B{k - 1} + polar(r{k}, u{k})\npoint A{k} = B{k - 1} + polar(s{k}, u{k} + bend{k})\nlink B{k - 1} A{k} B{k}\nlink O{k} A{k}\n"
            + $"close distance({(k == 1 ? $"B{coupled}" : $"A{k}")}, O{k}) = l{k}";
        return $"mechanism Planar\ndimension crank: length\ninput phi: angle\noutput u{last}: angle\njoint {Join(last - 1, ", ", k => $"u{k}")}: angle\n"
            + $"point O = (0, 0)\npoint B0 = polar(crank, phi)\nlink O B0\n{Lines(last, k => k <= coupled ? Floating(k) : Dyad(k))}";
    }

    private static string Coupled(int coupled, int unknowns, Func<int, string> left) =>
        $"mechanism M\n{Dimensions(90, "number")}input x: angle\noutput u1: number\n{(unknowns > 1 ? $"joint {Join(unknowns - 1, ", ", k => $"u{k + 1}")}: number" : "")}\n"
        + Lines(unknowns, k => $"close {left(k)} = d{k + coupled}");

    private static string Dimensions(int count, string kind) =>
        $"dimension {Join(count, ", ", k => $"d{k}")}: {kind}\n";

    private static string Lines(int count, Func<int, string> line) => Join(count, "", k => line(k) + "\n");

    private static string Join(int count, string separator, Func<int, string> part) =>
        string.Join(separator, Enumerable.Range(1, count).Select(part));
}

using System.Text;
using CsCheck;
using Kinematics.Tasks;
using Kinematics.Tasks.Reading;

namespace Kinematics.Tests.Inputs;

public sealed class TableTests : IDisposable
{
    private static readonly (double, double)[] Clean = [(1, -0.5), (1.5, 0.58), (2, 1000)];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("1,-0.5\r1.5,.58\r2,1e3")]
    [InlineData("Prüfstand 3;\r\n;\r\nX;Y\r\n1;-0,5\r\n;\r\n1,5;0,58\r\n2;1.000\r\n;\r\n")]
    [InlineData("sep=;\nY [mm];X [°]\n−0.5;1°\n5.8×10⁻¹;1.5°\n1 000;2°")]
    [InlineData("x,y\n1,\"-0,5\"\n\"1,5\",\"0,58\"\n2,1000")]
    [InlineData("x,y\n1,-0.5\n1.5,0.58\n2,\"1,000\"")]
    [InlineData("1, -0.5\n1.5, 0.58\n2, 1000")]
    [InlineData("1 -0,5\n1,5 0,58\n2 1000")]
    [InlineData(
        "Cam 7\n\n  Output angle   Crank angle\n  ------------   -----------\n  -0.5   1\n  0.58   1.5\n  1000   2\n"
    )]
    [InlineData("y (mm) x (deg)\n-0.5 1\n0.58 1.5\n1000 2")]
    [InlineData("1\t\t-0.5\n1.5\t0.58\n2\t\t1000")]
    [InlineData("1\t-0.5\n1.5 0.58\n2\t1000")]
    [InlineData("# made by hand\n# y x\n-0.5 1\n#0 1.2\n0.58 1.5 # checked\n% twice\n1000 2")]
    [InlineData("#,y,x\n1,-0.5,1\n2,0.58,1.5\n3,1000,2")]
    [InlineData(
        "12\" crank\nRate,100\nnote,OUTPUT,İNPUT,\n,mm,deg,\n\"a, \"\"b\"\"\",-0.5,1,\n3\" pin,0.58,1.5,\n,1000,2,"
    )]
    [InlineData("\"y\n(mm)\",\"x\n(mm)\"\n-0.5,1\n0.58,1.5\n1000,2")]
    [InlineData("Name;Winkel;Hub\n;°;mm\nA;1;-0,5\nB;1,5;0,58\nC;2;1000")]
    [InlineData("```\n| y | x |\n|---|---|\n| -0.5 | 1 |\n| 0.58 | 1.5 |\n| 1000 | 2 |\n```")]
    [InlineData("Zeit;Hub;Winkel\n0;-0,5;1\n1;0,58;1,5\n2;1000;2", "columns = ['winkel', 2]")]
    [InlineData("0,-0.5,1\n1,0.58,1.5\n2,1000,2", "columns = { x = 3, y = 2 }")]
    [InlineData("7,8\nx,y\n1,-0.5\n1.5,0.58\n2,1000", "skip = 1")]
    public void A_table_as_people_save_it_gives_the_clean_rows(string table, string keys = "")
    {
        workspace.Write("t.csv", table);

        Assert.Equal(Clean, Rows("t.csv", keys));
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    [InlineData(1251, false)]
    [InlineData(932, false)]
    public void Any_encoding_gives_the_clean_rows(int page, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        File.WriteAllBytes(
            workspace.PathOf("t.txt"),
            [
                .. mark ? encoding.Preamble : [],
                .. encoding.GetBytes("Maß Ход 表\ny\tx (°)\n-0,5\t1\n0,58\t1,5\n1000\t2"),
            ]
        );

        Assert.Equal(Clean, Rows("t.txt"));
    }

    [Theory]
    [InlineData("x\ty\n1\t1,250\n2\t2,375", @"\(2\).*may be 1250 or 1.25.*decimal =")]
    [InlineData("x;y\n1;1.250\n2;2.375", @"\(2\).*decimal =")]
    [InlineData("x\ty\n1\t500\n2\t1.500", @"\(3\).*decimal =")]
    [InlineData("x;y\n1;0.5\n2;0,7", @"\(3\).*decimal point.*decimal comma")]
    [InlineData("x,y\n1,0\n1,5,0,58", @"\(3\).*semicolons")]
    [InlineData("a,b,c\n1,2,3\n4,5,6", @"\(1\).*'a', 'b', 'c'.*columns =")]
    [InlineData("t,x\n1,2\n4,5", @"\(1\).*columns =")]
    [InlineData("x,y,Y\n1,2,3\n4,5,6", @"\(1\).*both be y")]
    [InlineData("1,2\nx,y\n3,4\n5,6", @"\(1\).*skip = 1")]
    [InlineData("n/a,0\n1,2\n3,4", @"\(1\).*'n/a'")]
    [InlineData("a,b\nNaN,NaN\n1,2\n3,4", @"\(2\).*'NaN'")]
    [InlineData("x,y\nabc,def\n1,2\n3,4", @"\(2\).*'abc'")]
    [InlineData("x,y\n1,2\n#N/A,3\n3,4", @"\(3\).*'#N/A'")]
    [InlineData("x;y\n1;2\n#WERT!;#WERT!\n3;4", @"\(3\).*'#WERT!'")]
    [InlineData("x\ty\n1\t2\n####\t3\n3\t4", @"\(3\).*'####'")]
    [InlineData("x,y\n1,2\n---,---\n3,4", @"\(3\).*'---'")]
    [InlineData("x,y\n1,2\n3,4\nTotal,6", @"\(4\).*'Total' labels a row of totals")]
    [InlineData("x,y\n1,2\n3,1e999", @"\(3\).*finite")]
    [InlineData("x n y\n1 7 2\n3 4\n5 7 6", @"\(3\).*missing")]
    [InlineData("x\tn\ty\n1\t7\t2\n\t3\t4\n5\t7\t6", @"\(3\).*x is missing")]
    [InlineData("x,y\n", ".*no rows")]
    [InlineData("", ".*no rows")]
    public void An_unclear_table_is_refused_with_its_row_and_the_cause(string table, string pattern)
    {
        workspace.Write("t.csv", table);

        Assert.Matches(@"t\.csv" + pattern, Assert.Throws<InputException>(() => Rows("t.csv")).Message);
    }

    [Theory]
    [InlineData(",", 1.25)]
    [InlineData(".", 1250)]
    public void The_task_settles_the_decimal_mark(string mark, double value)
    {
        workspace.Write("t.csv", "1\t1,250\n2\t3");

        Assert.Equal([(1, value), (2, 3)], Rows("t.csv", $"decimal = '{mark}'"));
    }

    [Fact]
    public void Random_tables_keep_every_row()
    {
        static Gen<string> Any(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(k => texts[k]);
        var value = Gen.Int[-99_999, 99_999].Select(k => k / 100.0);
        var tables = Gen.Select(
            Gen.Select(value, value).Array[2, 8],
            Any(";", "\t", " ", "   ", "; ", ","),
            Gen.Bool,
            Any("", "x@y\n", "Title\n\nA@B\n"),
            Any("\n", "\r\n", "\r\n\r\n")
        );
        var random = new PCG(1, 1);
        for (int k = 0; k < 200; k++)
        {
            var (rows, separator, comma, head, end) = tables.Generate(random, null, out _);
            string Text(double number) =>
                FormattableString.Invariant($"{number}").Replace('.', comma && separator != "," ? ',' : '.');
            workspace.Write(
                "t.csv",
                head.Replace("@", separator, StringComparison.Ordinal)
                    + string.Join(end, rows.Select(row => Text(row.Item1) + separator + Text(row.Item2)))
            );
            Assert.Equal(rows, Rows("t.csv"));
        }
    }

    [Fact]
    public void A_workbook_gives_its_one_table_or_the_chosen_sheet()
    {
        string table = Xlsx.Rows(
                ["Title"],
                [],
                [null, "Y", "X"],
                [null, -0.5, 1],
                [],
                [null, "0,58", 1.5],
                [null, "><f>10^3</f><v>1000</v>", 2]
            ),
            other = Xlsx.Rows([1, 2], [3, 4]);
        Xlsx.Write(workspace.PathOf("one.xlsx"), ("Notes", Xlsx.Rows(["Read me"])), ("Data", table));
        Xlsx.Write(workspace.PathOf("two.xlsx"), ("Old", other), ("New", table));

        Assert.All([Rows("one.xlsx"), Rows("two.xlsx", "sheet = 'new'"), Rows("two.xlsx", "sheet = 2")], rows =>
            Assert.Equal(Clean, rows)
        );
        Assert.Matches("'Old', 'New'.*sheet =", Assert.Throws<InputException>(() => Rows("two.xlsx")).Message);
        Assert.Matches(
            "no sheet 'Third'",
            Assert.Throws<InputException>(() => Rows("two.xlsx", "sheet = 'Third'")).Message
        );
    }

    [Theory]
    [InlineData(" t=\"e\"><v>#DIV/0!</v>", @"\(3\).*#DIV/0!")]
    [InlineData("><f>A2+1</f><v></v>", ".*A3 has never been computed")]
    [InlineData("><v>1</x>", ".*damaged")]
    public void A_workbook_row_without_values_does_not_vanish(string cell, string pattern)
    {
        Xlsx.Write(workspace.PathOf("t.xlsx"), ("Data", Xlsx.Rows(["x", "y"], [1, 2], [cell, cell], [3, 4])));

        Assert.Matches(@"t\.xlsx" + pattern, Assert.Throws<InputException>(() => Rows("t.xlsx")).Message);
    }

    [Theory]
    [InlineData("1,2\n", 202_000, "200,000 rows")]
    [InlineData("1,", 20_000, "line is longer")]
    [InlineData("1,", 1_001, "1,000 columns")]
    [InlineData(" ", 33 << 20, "32 MB")]
    public void A_table_past_a_limit_is_refused(string part, int count, string cause)
    {
        workspace.Write("t.csv", new StringBuilder().Insert(0, part, count).ToString());

        Assert.Contains(cause, Assert.Throws<InputException>(() => Rows("t.csv")).Message);
    }

    [Theory]
    [InlineData(" ", 65 << 20, "64 MB")]
    [InlineData("<row><c><v>1</v></c></row>", 202_000, "200,000 rows")]
    [InlineData("<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>", 1, "columns")]
    public void A_workbook_past_a_limit_is_refused(string part, int count, string cause)
    {
        Xlsx.Write(workspace.PathOf("t.xlsx"), ("Data", new StringBuilder().Insert(0, part, count).ToString()));

        Assert.Contains(cause, Assert.Throws<InputException>(() => Rows("t.xlsx")).Message);
    }

    private (double, double)[] Rows(string file, string keys = "")
    {
        var root = TomlFile.Read(workspace.Write("task.toml", $"[target]\ntable = '{file}'\n{keys}"));
        TargetFile.LoadFunction(root, FourBar.Info, isMotion: false);
        return [.. root.Nearest("target.table").List("rows").Select(row => row.Pair("a row"))];
    }
}

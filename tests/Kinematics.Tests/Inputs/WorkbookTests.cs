namespace Kinematics.Tests.Inputs;

public sealed class WorkbookTests : IDisposable
{
    private const string Uncomputed = "><f>1+1</f><v></v>";
    private const string SavedAsZero = "><f>1+1</f><v>0</v>";
    private const string OnlyStyled = " s=\"1\">";

    private static readonly Xlsx.Extras FromLibrary = new(AsksForRecalculation: true);

    private readonly TableReader reader = new();

    public void Dispose() => reader.Dispose();

    [Fact]
    public void A_formula_that_a_library_saved_as_zero_is_refused_until_it_is_recalculated()
    {
        Write(FromLibrary, ["x", "y"], [1, SavedAsZero], [3, SavedAsZero]);
        Assert.Matches(@"^\(2\).*formula in cell B2.*recalculate", reader.Refusal());

        Write(new(), ["x", "y"], [1, "><f>1+1</f><v>2</v>"], [3, "><f>1-1</f><v>0</v>"]);
        Assert.Equal("1 2, 3 0", reader.Read());
    }

    [Fact]
    public void Results_that_a_library_was_given_count()
    {
        Write(FromLibrary, ["x", "y"], [1, "><f>1-1</f><v>0</v>"], [3, "><f>2+2</f><v>4</v>"]);

        Assert.Equal("1 0, 3 4", reader.Read());
    }

    [Fact]
    public void A_column_of_uncomputed_formulas_does_not_give_way_to_another()
    {
        Write(new(), [0, 1, Uncomputed], [5, 3, Uncomputed]);

        Assert.Contains("not clear which", reader.Refusal());
    }

    [Fact]
    public void Formulas_outside_the_table_need_no_values()
    {
        string table = Xlsx.Rows(
            ["Checks", Uncomputed, SavedAsZero],
            ["x", "y", "length"],
            [1, 2, Uncomputed],
            [3, 4, SavedAsZero],
            [null, null, null, null, "Longest", Uncomputed]
        );
        string side = Xlsx.Rows(["Sums"], [Uncomputed, Uncomputed], [SavedAsZero, SavedAsZero]);
        Xlsx.Write(reader.Path, FromLibrary, ("Side", side), ("Data", table));

        Assert.Equal("1 2, 3 4", reader.Read());
    }

    [Fact]
    public void An_uncomputed_table_does_not_give_way_to_another_sheet()
    {
        string scaled = Xlsx.Rows(["x", "y"], [Uncomputed, Uncomputed], [Uncomputed, Uncomputed]);
        Xlsx.Write(reader.Path, ("Raw", Xlsx.Rows([1, 2], [3, 4])), ("Scaled", scaled));

        Assert.Contains("as sheet = \"Raw\"", reader.Refusal());
        Assert.Equal("1 2, 3 4", reader.Read("sheet = \"Raw\""));
    }

    [Fact]
    public void Empty_cells_with_a_style_are_nothing()
    {
        string far = "<row r=\"1048576\"><c r=\"XFD1048576\" s=\"1\"/></row>";
        string painted = string.Concat(Enumerable.Repeat("<row><c s=\"1\"></c></row>", 102_000));
        string table = Xlsx.Rows(["x", "y", OnlyStyled], [1, 2], [OnlyStyled, OnlyStyled], [3, 4]);
        Xlsx.Write(reader.Path, ("Data", table + far), ("Painted", painted));

        Assert.Equal("1 2, 3 4", reader.Read());
    }

    [Theory]
    [InlineData("A1:B4", "SUBTOTAL(101,Table1[x])")]
    [InlineData(null, "SUM(A2:A3)")]
    [InlineData(null, "ROUND(AVERAGE($A$2:$A$3),1)")]
    public void A_row_of_totals_is_refused_until_it_is_gone(string? table, string formula)
    {
        Write(new(TableWithTotals: table), ["x", "y"], [1, 2], [3, 4], [$"><f>{formula}</f><v>2</v>", 7]);
        Assert.Matches(@"^\(4\).*row of totals.*Delete it", reader.Refusal());

        Write(new(), ["x", "y"], [1, 2], [3, 4]);
        Assert.Equal("1 2, 3 4", reader.Read());
    }

    [Fact]
    public void A_running_sum_of_another_column_is_data()
    {
        Write(new(), ["step", "x", "y"], [1, 1, 2], [2, "><f>SUM(A$2:A3)</f><v>3</v>", 4]);

        Assert.Equal("1 2, 3 4", reader.Read());
    }

    [Theory]
    [InlineData("0.00\" in\"", "25.4 50.8")]
    [InlineData("General\\ \\c\\m", "10 20")]
    [InlineData("0.0\\\"", "25.4 50.8")]
    [InlineData("#,##0.00_);\\(#,##0.00\\)", "1 2")]
    [InlineData("0.00E+00", "1 2")]
    public void A_unit_in_a_number_format_counts(string format, string expected)
    {
        Write(new(Format: format), ["x", "y"], [" s=\"1\"><v>1</v>", " s=\"1\"><v>2</v>"]);

        Assert.Equal(expected, reader.Read());
    }

    [Fact]
    public void Labels_units_and_headings_count_as_in_text()
    {
        Write(new(), ["in"], ["Label", "Position Y", "Position X"], ["slot", 2, 1], ["#2 hole", 4, 3], ["# old", 9, 9]);

        Assert.Equal("25.4 50.8, 76.2 101.6", reader.Read());
    }

    [Fact]
    public void A_remark_is_passed_over_with_the_suggested_mark()
    {
        Write(new(), [null, "x", "y"], [null, 1, 2], [null, "checked"], [null, 3, 4]);
        Assert.Contains("put # in its column A", reader.Refusal());

        Write(new(), [null, "x", "y"], [null, 1, 2], ["#", "checked"], [null, 3, 4]);
        Assert.Equal("1 2, 3 4", reader.Read());
    }

    [Fact]
    public void A_chosen_table_may_end_before_the_one_beside_it()
    {
        Write(new(), ["X", "Y", "X", "Y"], [1, 2, 5, 6], [3, 4, 7, 8], [null, null, 9, 9]);

        Assert.Equal("1 2, 3 4", reader.Read("columns = [1, 2]"));
    }

    private void Write(Xlsx.Extras extras, params object?[][] rows) =>
        Xlsx.Write(reader.Path, extras, ("Data", Xlsx.Rows(rows)));
}

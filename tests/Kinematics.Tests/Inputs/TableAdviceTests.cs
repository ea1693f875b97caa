using System.Text.RegularExpressions;

namespace Kinematics.Tests.Inputs;

/// <summary>Follows the advice of each message about a table, and checks the numbers that result.</summary>
public sealed partial class TableAdviceTests : IDisposable
{
    private const string Curve = "7 2, 3 4, 5 9";

    private readonly TableReader reader = new();

    public void Dispose() => reader.Dispose();

    // A message that offers two values of a key has a result for each.
    [Theory]
    [InlineData("points", 0, "t,x,y\n0,7,2\n0.1,3,4\n0.2,5,9", Curve)]
    [InlineData("points", 0, "y,t,x,vx,vy\n2,0,7,1,1\n4,1,3,1,1\n9,2,5,1,1", Curve)]
    [InlineData("points", 0, "vx,vy,x,y,crank\n1,1,7,2,0\n1,1,3,4,5\n1,1,5,9,8", Curve + "; inputs 0, 5, 8")]
    [InlineData("points", 9, "t,vx,x,y\n0,1,7,2\n1,1,3,4\n2,1,5,9", Curve + "; inputs 0, 9, 18")]
    [InlineData("points", 0, "0 7 2\n0.033 3 4\n0.067 5 9", Curve)]
    [InlineData("points", 0, "1 7 2 0\n2 3 4 0\n3 5 9 0", Curve)]
    [InlineData("points", 0, "7 0 2\n3 0 4\n5 0 9", Curve)]
    [InlineData("points", 0, "0 3 7\n0.5 4 7\n1 6 7", "0 3, 0.5 4, 1 6", "3 7, 4 7, 6 7")]
    [InlineData("points", 0, "Zeit;a;b\n0;7;2\n1;3;4\n5;5;9", Curve)]
    [InlineData("points", 0, "X,Y,Z\n7,0,2\n3,0,4\n5,0,9", Curve)]
    [InlineData("points", 0, "X,Y,Z,input\n1,7,2,0\n1,3,4,5\n1,5,9,8", Curve + "; inputs 0, 5, 8")]
    [InlineData("points", 0, "Z,Y,X\n1,2,7\n2,4,3\n0,9,5", Curve)]
    [InlineData("points", 0, "coords,x,y,p,x,y,p\n0,7,2,1,0,0,1\n1,3,4,1,1,1,1\n2,5,9,1,2,2,1", Curve)]
    [InlineData("points", 0, "Frame,Hip Y,Hip X,Toe Y,Toe X\n0,2,7,0,0\n1,4,3,1,1\n2,9,5,2,2", Curve)]
    [InlineData("points", 0, "marker,x,y\nA,7,2\nA,3,4\nB,5,9\nB,6,1", Curve + ", 6 1")]
    [InlineData("points", 0, "theta,x,y\n0,7,2\n5,3,4\n8,5,9", Curve + "; inputs 0, 5, 8", Curve)]
    [InlineData("points", 0, "Kurbelwinkel;x;y\n0;7;2\n5;3;4\n8;5;9", Curve + "; inputs 0, 5, 8", Curve)]
    [InlineData("points", 9, "Zeit (ms);x;y\n0;7;2\n1000;3;4\n2000;5;9", Curve + "; inputs 0, 9, 18", Curve)]
    [InlineData("points", 9, "x,y,v_{x},v_{y}\n7,2,1,0\n3,4,0,1", "7 2, 3 4; velocities 1 0, 0 1", "7 2, 3 4")]
    [InlineData("poses", 0, "t,angle,x,y\n0,10,7,2\n1,20,3,4", "7 2 10, 3 4 20")]
    [InlineData("poses", 0, "7 2 0 10\n3 4 0 20\n5 9 0 25", "7 2 10, 3 4 20, 5 9 25")]
    [InlineData(
        "poses",
        0,
        "x,y,theta,phi\n7,2,1,5\n3,4,2,6",
        "7 2 1, 3 4 2; inputs 5, 6",
        "7 2 5, 3 4 6; inputs 1, 2"
    )]
    [InlineData("table", 0, "Nr;Winkel;Hub\n1;7;2\n2;3;4\n3;5;9", Curve)]
    [InlineData("table", 0, "Rocker angle,Crank angle\n2,7\n4,3\n9,5", Curve)]
    [InlineData("table", 0, "Abtriebswinkel;Antriebswinkel\n2;7\n4;3\n9;5", Curve)]
    [InlineData("table", 0, "y,Stroke\n2,7\n4,3\n9,5", Curve)]
    [InlineData("points", 0, "30,0.5\nx,y\n7,2\n3,4\n5,9", Curve)]
    [InlineData("points", 0, "NACA 2412\n7 2\n3 4\n5 9", Curve)]
    [InlineData("points", 0, "open\nbegin section ! 1\nbegin curve ! 1\n7 2 0\n3 4 0\n5 9 0", Curve)]
    [InlineData("points", 0, "Plot of y and x\n7 2\n3 4\n5 9", Curve)]
    [InlineData("points", 0, "Door angle\n7 2\n3 4\n5 9", Curve)]
    [InlineData("points", 0, "12\n7 2\n3 4\n5 9", Curve)]
    [InlineData("points", 0, "3 2\n0.7 0.2\n0.3 0.4\n0.5 0.9", "0.7 0.2, 0.3 0.4, 0.5 0.9")]
    [InlineData("points", 0, "0,1\n70.5,2.0\n73.5,4.0\n75.5,9.0", "70.5 2, 73.5 4, 75.5 9")]
    [InlineData("points", 0, "1,250\t2\n3\t4", "1250 2, 3 4", "1.25 2, 3 4")]
    public void The_suggested_key_gives_the_right_numbers(
        string kind,
        double speed,
        string table,
        params string[] results
    )
    {
        (reader.Kind, reader.Speed) = (kind, speed);

        Assert.Equal(results, Following(reader.Of(table).Refusal()));
    }

    [Theory]
    [InlineData(
        "Hub,Weg,n\n2,7,1\n4,3,1\n9,5,1",
        "columns = ['Weg', 'Hup']",
        "If x is column 2 ('Weg') and y is column 1"
    )]
    [InlineData("y,x\n2,7\n4,3\n9,5", "columns = [2, 2]", "cannot be both x and y")]
    [InlineData("t,x,y\n0,7,2\n1,3,4\n2,5,9", "inputs = [0, 1, 2]", "gives these too")]
    public void The_suggested_columns_replace_a_faulty_key(string table, string keys, string cause)
    {
        reader.Speed = 9;
        string message = reader.Of(table).Refusal(keys);

        Assert.Contains(cause, message);
        Assert.Equal([Curve], Following(message));
    }

    [Theory]
    [InlineData("x,y (in)\n1,2", "as x (in)", "x,", "x (in),", "25.4 50.8")]
    [InlineData("x,y\n1 in,2 in\n3,4 in", "in every cell", "3,", "3 in,", "25.4 50.8, 76.2 101.6")]
    [InlineData("Drawn in inches\nx,y\n1,2", "unit in its heading", "x,y", "x (in),y (in)", "25.4 50.8")]
    [InlineData("x,y\nells,ells\n1,2", "write them as mm, in", "ells", "in", "25.4 50.8")]
    [InlineData("Units: cm\n30,5\nx,y\n1,2", "begin it with # and a space", "30,5", "# 30,5", "10 20")]
    [InlineData("x,y\n1,2\nchecked twice\n3,4", "begin it with # and a space", "checked", "# checked", "1 2, 3 4")]
    [InlineData("n,x,y\na,1,2\n# 2 b,5,6\nc,3,4", "Remove the #", "#", "", "1 2, 5 6, 3 4")]
    [InlineData("n,x,y\na,1,2\n# 2 b,5,6\nc,3,4", "write ## to leave it out", "#", "##", "1 2, 3 4")]
    [InlineData("n,x,y\na,1,2\nb,3,4\nSum,4,6", "Delete the row", "Sum,4,6", "", "1 2, 3 4")]
    [InlineData("n,x,y\na,1,2\nb,3,4\nmean,5,9", "a label such as P1", "mean", "P1", "1 2, 3 4, 5 9")]
    [InlineData("x,y\n0,0\n1,2\n5,1\n7,4\n13,7", "label such as P1", "13,7", "13,7,P1", "0 0, 1 2, 5 1, 7 4, 13 7")]
    [InlineData("n,x,y\n1,1,2\n2,3,4\n3,5,9\nTop,0,7", "label such as P1", "Top", "P1", "1 2, 3 4, 5 9, 0 7")]
    [InlineData("3 2\n0.7 0.2\n0.3 0.4\n0.5 0.9", "put a header", "3 2", "x y\n3 2", "3 2, 0.7 0.2, 0.3 0.4, 0.5 0.9")]
    [InlineData("x,y\n1,5,2,5", "by semicolons", "x,y\n1,5,", "x;y\n1,5;", "1.5 2.5")]
    [InlineData("y of tip x\n2 1", "by two spaces", "tip x", "tip  x", "1 2")]
    [InlineData("x,y,n\n1,2,\"a\n3,4,b\"", "remove the quote", "\"a", "a", "1 2, 3 4")]
    [InlineData("r,theta\n2,90", "by the columns x", "r,theta\n2,90", "x,y\n0,2", "0 2")]
    [InlineData("Polar bear\n\n1,2", "head their columns x and y", "\n\n", "\nx,y\n", "1 2")]
    public void The_suggested_edit_gives_the_right_numbers(
        string table,
        string advice,
        string old,
        string edited,
        string result
    )
    {
        Assert.Contains(advice, reader.Of(table).Refusal());
        Assert.Equal(result, reader.Of(table.Replace(old, edited, StringComparison.Ordinal)).Read());
    }

    [Theory]
    [InlineData("x (px),y (px)\n1,2", "mm", "leave 'unit' out of the task", null, "1 2")]
    [InlineData("x (cm),y (in)\n1,2", null, "as unit = \"mm\"", "mm", "10 50.8")]
    public void The_suggested_unit_gives_the_right_numbers(
        string table,
        string? unit,
        string advice,
        string? then,
        string result
    )
    {
        reader.Unit = unit;
        Assert.Contains(advice, reader.Of(table).Refusal());

        reader.Unit = then;
        Assert.Equal(result, reader.Read());
    }

    [Fact]
    public void With_the_suggested_speed_times_give_the_inputs()
    {
        Assert.Contains("need the input's 'speed'", reader.Of("t,x,y\n0,7,2\n0.5,3,4").Refusal());

        reader.Speed = 60;
        Assert.Equal("7 2, 3 4; inputs 0, 30", reader.Read());
    }

    [Theory]
    [InlineData("r,theta\n1,2\n3,5")]
    [InlineData("Radius (mm),Angle (deg),Time\n1,2,0\n3,5,1")]
    [InlineData("t,x\n1,2\n3,5")]
    public void No_columns_are_suggested_where_none_would_be_right(string table) =>
        Assert.DoesNotContain("columns =", reader.Of(table).Refusal());

    private string[] Following(string message) =>
        [.. SuggestedKey().Matches(message).Select(key => reader.Read(key.Value))];

    [GeneratedRegex(@"columns = \{.*?\}|skip = \d+|decimal = "".""")]
    private static partial Regex SuggestedKey();
}

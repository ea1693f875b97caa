using System.Globalization;

namespace Kinematics.Tests.Export;

/// <summary>Solves and exports in a workspace, and reads the files back.</summary>
internal static class Exported
{
    public static string Analysis(string mechanism, string dimensions, string more = "") =>
        $"task = 'analysis'\nmechanism = '{mechanism}'\ndimensions = {{ {dimensions} }}\n{more}";

    /// <summary>Solves a task into the folder "out".</summary>
    public static Run Save(this Workspace workspace, string task) =>
        workspace.Succeed("solve", workspace.Write("task.toml", task), "--json", "--out", workspace.PathOf("out"));

    public static Run Export(this Workspace workspace, params string[] options) =>
        workspace.Succeed(["export", workspace.PathOf("out"), .. options]);

    public static Run Succeed(this Workspace workspace, params string[] arguments)
    {
        var run = workspace.Kin(arguments);
        Assert.True(run.Code == 0, run.Error);
        return run;
    }

    public static string Design(this Workspace workspace, string format) =>
        File.ReadAllText(workspace.PathOf($"out/design-1.{format}"));

    /// <summary>The CSV's rows by their headings. An empty cell is NaN.</summary>
    public static List<Dictionary<string, double>> Rows(this Workspace workspace)
    {
        string[][] lines = [.. workspace.Design("csv").TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells.Select(Number)).ToDictionary())];
    }

    /// <summary>The DXF's pairs of a group code and a value.</summary>
    public static List<(string Code, string Value)> Tags(this Workspace workspace) =>
        [.. workspace.Design("dxf").TrimEnd().Split("\r\n").Chunk(2).Select(pair => (pair[0].Trim(), pair[1]))];

    /// <summary>The diameter of the DXF's circles, which must all be alike.</summary>
    public static double Hole(this Workspace workspace)
    {
        var tags = workspace.Tags();
        var circles = tags.Index().Where(tag => tag.Item == ("0", "CIRCLE"));
        var radii = circles.Select(circle => tags.Skip(circle.Index).First(tag => tag.Code == "40").Value);
        return 2 * Number(Assert.Single(radii.Distinct()));
    }

    public static double Number(string text) =>
        text.Length == 0 ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);
}

using Kinematics.Tasks;

namespace Kinematics.Tests.Export;

/// <summary>The command line refuses these as it parses them, so only a program can pass them.</summary>
public sealed class ExportOptionsTests
{
    [Theory]
    [InlineData(0.0, null, null, "must be positive")]
    [InlineData(null, double.NaN, null, "must be positive")]
    [InlineData(null, null, "ell", "Unknown unit 'ell'")]
    public void Bad_options_are_refused_before_anything_is_written(
        double? hole,
        double? width,
        string? unit,
        string cause
    )
    {
        using var workspace = new Workspace();
        var result = TaskFile.Parse(Exported.Analysis("ScotchYoke", "crank = 1")).Solve();
        var options = new ExportOptions
        {
            Hole = hole,
            Width = width,
            Unit = unit,
        };

        var fault = Assert.Throws<InputException>(() => result.Export(workspace.PathOf("out"), options));

        Assert.Contains(cause, fault.Message);
        Assert.False(Directory.Exists(workspace.PathOf("out")));
    }
}

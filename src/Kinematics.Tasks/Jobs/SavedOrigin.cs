using Kinematics.Tasks.Reading;
using Kinematics.Tasks.Saved;

namespace Kinematics.Tasks.Jobs;

/// <summary>The saved design that an analysis names with its keys "result" and "design".</summary>
internal sealed record SavedOrigin(SavedResult Result, SavedDesign Design)
{
    public static SavedOrigin? Read(Entry root, Host host)
    {
        if (root.Find("result") is not { } file)
        {
            return root.Find("design") is { } stray
                ? throw stray.Fault("A design's number needs the 'result' that holds it.")
                : null;
        }

        if (root.Find("mechanism") is { } mechanism)
        {
            throw mechanism.Fault("The result holds its own mechanism. Give 'mechanism' or 'result', not both.");
        }

        var (result, number) = (SavedResult.Read(file.ExistingFile(), host), root.Find("design"));
        return new SavedOrigin(result, result.Design(number?.Whole() ?? 1, (number ?? file).Fault));
    }
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Kinematics.Tests.Cli;

/// <summary>
/// Holds THIRD-PARTY-NOTICES.txt to the packages that kin is built with. .ci/packages holds it to the installed tool.
/// </summary>
public sealed class NoticeFileTests
{
    [Fact]
    public void Every_bundled_package_has_a_notice_with_the_text_of_its_licence()
    {
        string notices = File.ReadAllText(Path.Join(Repository, "THIRD-PARTY-NOTICES.txt")).ReplaceLineEndings("\n");
        var entries = Regex.Matches(notices, "Packages: (.*)\nFiles: .*\nSource: .*\nLicence: (.*)\nCopyright ");
        var listed = entries
            .SelectMany(entry => entry.Groups[1].Value.Split(' '), (entry, name) => (name, entry.Groups[2].Value))
            .ToList();

        Assert.Equal(Bundled().Order(), listed.Order());
        Assert.All(listed, package => Assert.Contains($"\nThe {package.Value} licence\n---", notices));
    }

    /// <summary>Each package that brings an assembly, with the licence that it declares.</summary>
    private static IEnumerable<(string Name, string Licence)> Bundled()
    {
        var assets = JsonNode.Parse(
            File.ReadAllText(Path.Join(Repository, "src", "Kinematics.Cli", "obj", "project.assets.json"))
        )!;
        foreach (var (key, library) in assets["targets"]![0]!.AsObject())
        {
            bool hasAssembly = library!
                ["runtime"]
                ?.AsObject()
                .Any(file => file.Key.EndsWith(".dll", StringComparison.Ordinal))
                ?? false;
            if (hasAssembly && (string?)library["type"] == "package")
            {
                var folders = assets["packageFolders"]!
                    .AsObject()
                    .Select(folder => Path.Join(folder.Key, key.ToLowerInvariant()));
                var manifest = XDocument.Load(Directory.GetFiles(folders.First(Directory.Exists), "*.nuspec")[0]);
                yield return (
                    key.Split('/')[0],
                    manifest.Descendants().Single(element => element.Name.LocalName == "license").Value
                );
            }
        }
    }
}

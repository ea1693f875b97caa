using System.Runtime.CompilerServices;
using Microsoft.Playwright;

namespace Kinematics.Tests.Report;

/// <summary>One browser for a class of tests: the one that KIN_CHROMIUM names, or else one on the PATH.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    public static string? Executable { get; } =
        Environment.GetEnvironmentVariable("KIN_CHROMIUM") is { Length: > 0 } named
            ? named
            : (
                from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                from name in new[] { "chromium", "chromium-browser", "google-chrome" }
                select Path.Join(folder, name)
            ).FirstOrDefault(File.Exists);

    /// <summary>Script errors, and requests for anything but the page itself.</summary>
    public List<string> Faults { get; } = [];

    public Task InitializeAsync() => Task.CompletedTask;

    /// <summary>Closes the last page and opens another, by default at rest.</summary>
    public async Task<IPage> Open(string path, BrowserNewPageOptions? options = null)
    {
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable });
        await Task.WhenAll(browser.Contexts.ToList().Select(context => context.CloseAsync()));
        Faults.Clear();
        var page = await browser.NewPageAsync(options ?? new() { ReducedMotion = ReducedMotion.Reduce });
        string address = new Uri(path).AbsoluteUri;
        page.PageError += (_, fault) => Faults.Add(fault);
        page.Console += (_, message) => Faults.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) => Faults.AddRange(request.Url == address ? [] : [request.Url]);
        await page.GotoAsync(address);
        return page;
    }

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}

/// <summary>A test that is skipped without a browser.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute([CallerMemberName] string test = "")
    {
        // The reason is in the name too, since 'dotnet test' shows only that.
        const string reason = "needs chromium on the PATH, or KIN_CHROMIUM";
        (Skip, DisplayName) = Chromium.Executable is null ? (reason, $"{test} ({reason})") : (null, null);
        Test = test;
    }

    public string Test { get; }
}

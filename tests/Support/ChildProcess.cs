using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Headroom.TestSupport;

/// <summary>A program that a test has started, with all that it has printed. Disposing of it kills it.</summary>
public sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();

    /// <param name="settings">The only HEADROOM_ variables that it sees, and any others to set.</param>
    public ChildProcess(
        string program, IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>> settings = null, string folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (var inherited in start.Environment.Keys.Where(name => name.StartsWith("HEADROOM_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(inherited);
        }

        foreach (var (name, value) in settings ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Output => Read(output);

    public string Errors => Read(errors);

    public int ExitCode => process.ExitCode;

    public bool HasExited => process.HasExited;

    /// <summary>One of the solution's programs, such as "headroom", from beside the tests.</summary>
    public static ChildProcess Dotnet(
        string assembly, IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>> settings = null, string folder = null)
    {
        string[] command = [Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"), .. arguments];
        // Tests that a script has started in the background ignore Ctrl-C, and the program would inherit that.
        return OperatingSystem.IsLinux()
            ? new("env", ["--default-signal=INT", "dotnet", .. command], settings, folder)
            : new("dotnet", command, settings, folder);
    }

    public async Task<ChildProcess> EndedAsync(TimeSpan? patience = null)
    {
        await process.WaitForExitAsync().WaitAsync(patience ?? Eventually.Patience);
        return this;
    }

    /// <summary>Waits for the end, and fails with what it printed unless it exits with this code.</summary>
    public async Task<ChildProcess> ExitsAsync(int code)
    {
        await EndedAsync();
        Xunit.Assert.True(ExitCode == code, $"Exit code {ExitCode}, not {code}.\n{Output}\n{Errors}");
        return this;
    }

    /// <param name="name">Such as "INT" or "TERM".</param>
    public async Task SignalAsync(string name)
    {
        using var kill = new ChildProcess(
            "bash", ["-c", """kill -s "$0" "$1" """, name, process.Id.ToString(CultureInfo.InvariantCulture)]);
        await kill.ExitsAsync(0);
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit(Eventually.Patience);
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static void Append(StringBuilder text, string line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}

using Headroom.V1;

namespace Headroom.Grid.Input;

/// <summary>Collects what is wrong with an input, so that all of it can be listed at once, and what was inferred from it.</summary>
internal sealed class Findings
{
    private const int MostProblemsPerColumn = 20;

    private readonly List<InputProblem> problems = [];
    private readonly HashSet<(string File, int Row, string Column, string Message)> seen = [];
    private readonly Dictionary<(string File, string Column), int> counts = [];
    private readonly List<string> warnings = [];
    private readonly List<string> inferences = [];

    public IReadOnlyList<InputProblem> Problems => problems;

    public int ProblemCount { get; private set; }

    /// <summary>Whether a further problem could still be listed, and so is worth a search for what was meant.</summary>
    public bool HasFewProblems => ProblemCount < 10 * MostProblemsPerColumn;

    /// <summary>What was put right or left out.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>How a file's form was understood, where the file left no doubt.</summary>
    public IReadOnlyList<string> Inferences => inferences;

    public void Problem(string file, int row, string column, string message)
    {
        ProblemCount++;
        var count = counts.GetValueOrDefault((file, column));
        if (count >= MostProblemsPerColumn)
        {
            counts[(file, column)] = count + 1;
        }
        else if (seen.Add((file, row, column, column.Length > 0 ? "" : message)))
        {
            // A cell gets one message: the first, which is the cause of any later one.
            counts[(file, column)] = count + 1;
            problems.Add(new InputProblem { File = file, Row = row, Column = column, Message = message });
        }
    }

    public void Problem(string file, string message) => Problem(file, 0, "", message);

    public void Add(InputException refusal)
    {
        foreach (var problem in refusal.Problems)
        {
            Problem(problem.File, problem.Row, problem.Column, problem.Message);
        }
    }

    public void Warn(string file, int row, string column, string message) =>
        AddOnce(warnings, new InputProblem { File = file, Row = row, Column = column, Message = message }.Describe());

    public void Warn(string file, string message) => Warn(file, 0, "", message);

    public void Infer(string file, string message) => AddOnce(inferences, $"{file}: {message}");

    /// <summary>Runs one reader, and keeps its refusal as a finding so that the other files are still read.</summary>
    public T? Attempt<T>(string file, Func<T> read)
        where T : class?
    {
        try
        {
            return read();
        }
        catch (InputException refusal)
        {
            Add(refusal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Problem(file, $"cannot be read: {error.Message}");
        }

        return null;
    }

    public void ThrowIfAny()
    {
        if (problems.Count == 0)
        {
            return;
        }

        var unlisted = counts.Where(count => count.Value > MostProblemsPerColumn).Select(count => new InputProblem
        {
            File = count.Key.File,
            Column = count.Key.Column,
            Message = $"{count.Value - MostProblemsPerColumn} more problems are not listed",
        });

        // Other tables refer to ids, so a wrong id is the cause of their problems, and its file comes first.
        var byFile = problems.GroupBy(problem => problem.File)
            .OrderByDescending(file => file.Any(problem => problem.Column == "id"))
            .SelectMany(file => file.OrderBy(problem => problem.Row));
        throw new InputException([.. byFile, .. unlisted]);
    }

    public static InputException Refusal(string file, int row, string column, string message) =>
        new([new InputProblem { File = file, Row = row, Column = column, Message = message }]);

    private static void AddOnce(List<string> list, string line)
    {
        const int MostLines = 1000;
        if (list.Count < MostLines && !list.Contains(line))
        {
            list.Add(line);
        }
    }
}

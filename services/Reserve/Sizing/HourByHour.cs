using System.Runtime.ExceptionServices;

namespace Headroom.Reserve;

internal static class HourByHour
{
    /// <summary>Fits a model for each hour of the clock, on all cores, and asks it about each period in that hour.</summary>
    /// <returns>An answer for each of the day's periods.</returns>
    public static T[] Solve<T>(SizingProblem problem, Func<int, Func<int, T>> fitHour, CancellationToken cancellation)
    {
        var answers = new T[problem.PeriodHours.Count];
        var hours = Enumerable.Range(0, answers.Length).GroupBy(period => problem.PeriodHours[period]).ToList();
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
            TaskScheduler = TaskScheduler.Current,
        };
        try
        {
            Parallel.ForEach(hours, options, periods =>
            {
                var answer = fitHour(periods.Key);
                foreach (var period in periods)
                {
                    answers[period] = answer(period);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return answers;
    }
}

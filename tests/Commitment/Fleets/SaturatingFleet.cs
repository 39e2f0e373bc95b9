using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>One hour of four unlike units with saturating response and services. Some have shedding stages, a window, a rise, a loss margin or limits of their own.</summary>
internal static class SaturatingFleet
{
    public static CommitmentRequest Request(int seed)
    {
        var random = new Random(~seed);
        double Between(double least, double most) => Math.Round(double.Lerp(least, most, random.NextDouble()), 2);
        bool OneIn(int count) => random.Next(count) == 0;

        var request = RandomFleet.Request(seed);
        var (system, limits) = (request.System, request.System.Frequency);
        request.Mtdp = null;
        request.Settings.Droop = seed % 3 == 0 ? DroopMode.Daily : request.Settings.Droop;
        (request.Settings.Gap, request.Settings.TimeLimitS) = (Math.Max(request.Settings.Gap, 0.001), 10);
        Keep(system.Generators, 4);
        Keep(request.Day.Periods, request.Day.PublishedPeriods = 1);
        request.Day.Periods[0].LoadMw = Between(110, 260);

        (limits.Response, limits.MaxSteadyDeviationHz) = (ResponseModel.Saturating, Between(0.4, 0.7));
        (limits.RocofWindowS, limits.MaxRocofHzPerS) = OneIn(4) ? (0.5, Between(0.45, 0.9)) : (0, 2);
        foreach (var unit in system.Generators)
        {
            unit.GovernorS = OneIn(3) ? Between(1, 4) : unit.GovernorS;
            if (OneIn(5))
            {
                (unit.DeadbandHz, unit.MaxResponseMw) = (Between(0, 0.1), Between(10, 40));
            }
        }

        system.Services.AddRange(Enumerable.Range(0, random.Next(1, 3)).Select(index => Service($"s{index}", ServiceDirection.Up)));
        if (OneIn(3))
        {
            system.Shedding.Add(new SheddingStage { Id = "first", DeviationHz = Between(0.6, 0.78), DelayS = Between(0, 0.3), LoadShare = 0.05 });
            system.Shedding.Add(new SheddingStage { Id = "fast", DeviationHz = Between(0.3, 0.6), RocofHzPerS = Between(0.4, 0.8), DelayS = 0.1, LoadShare = 0.1 });
            limits.MaxShedShare = OneIn(2) ? 0.15 : 0;
        }

        if (OneIn(6))
        {
            system.Outfeeds.Add(new Infeed { Id = "export", LossMw = Between(10, 30) });
            system.Services.Add(Service("down", ServiceDirection.Down));
            (limits.MaxRiseDeviationHz, limits.MaxSteadyRiseHz) = (Between(0.6, 1), Between(0.3, 0.6));
        }

        limits.LossMargin = seed % 5 == 4 ? 0.1 : 0;
        return request;

        ResponseService Service(string id, ServiceDirection direction)
        {
            var service = new ResponseService
            {
                Id = id,
                Direction = direction,
                MinMw = OneIn(5) ? 2 : 0,
                MaxMw = Between(10, 40),
                CostPerMwh = Between(1, 15),
                DelayS = Between(0, 0.6),
                DeliveryS = OneIn(5) ? 0 : Between(0.2, 4),
                DeadbandHz = Between(0.2, 0.55),
            };
            Action[] forms =
            [
                () => { },
                () => service.DurationS = Between(5, 30),
                () => (service.DeadbandHz, service.FullDeviationHz) = (Between(0, 0.1), Between(0.4, 0.8)),
                () => (service.DeadbandHz, service.KneeDeviationHz, service.KneeShare, service.FullDeviationHz) = (0.015, 0.2, 0.05, 0.5),
            ];
            forms[random.Next(forms.Length)]();
            if (OneIn(6))
            {
                service.LostWith = "u0";
            }

            return service;
        }
    }

    private static void Keep<T>(IList<T> list, int count)
    {
        while (list.Count > count)
        {
            list.RemoveAt(count);
        }
    }
}

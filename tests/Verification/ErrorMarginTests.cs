using Headroom.V1;

namespace Headroom.Verification.Tests;

public class ErrorMarginTests
{
    // The loss of 100 MW fires the service, but one of 70 MW would not, and would settle too low.
    // At 0.5 Hz, two governors give 2 × 60 × 0.48 MW, the load 3.6 MW and the service 50 MW.
    [Fact]
    public void The_margin_starts_from_the_whole_loss_where_a_smaller_one_fires_no_service()
    {
        var request = SoundSchedule.Request();
        (request.System.Frequency.Response, request.System.Frequency.MaxSteadyDeviationHz) = (ResponseModel.Saturating, 0.5);
        request.System.Services.Add(new ResponseService { Id = "Relay", Direction = ServiceDirection.Up, MaxMw = 50, DeadbandHz = 0.7 });
        request.Schedule.Periods.ToList().ForEach(period => period.Services.Add(new Setpoint { On = true, PrimaryUpMw = 50 }));

        var result = new VerificationStage().Run(request);

        Assert.Empty(result.Violations);
        Assert.Equal(0.112, result.Robustness.LossShare, 0.0011);
    }
}

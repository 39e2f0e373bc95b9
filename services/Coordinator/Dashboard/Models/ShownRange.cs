using Headroom.Reporting.Ranges;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Models;

/// <param name="Others">The ranges with which it can be compared.</param>
internal sealed record ShownRange(RangeOutcome Outcome, RangeList Others);

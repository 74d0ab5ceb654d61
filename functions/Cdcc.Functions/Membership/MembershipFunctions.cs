namespace Cdcc.Functions;

internal sealed class MembershipFunctions(Doors doors)
{
    private const string Service = "membership";

    [Function(nameof(MembershipHttp))]
    public Task MembershipHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(MembershipQueue))]
    public Task MembershipQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);

    [Function(nameof(WorkflowKind.MembershipWithdrawal))]
    public static Task MembershipWithdrawal([OrchestrationTrigger] TaskOrchestrationContext context) =>
        Orchestration.RunAsync(context, context.GetInput<WorkflowAddress>()!);
}

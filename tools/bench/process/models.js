const steps = Array.from({ length: 10 }, (_, index) => `Step${index + 1}`);

function diagram(id, tasks) {
  const ids = ['Start', ...tasks.map(([name]) => name), 'End'];
  return `<definitions id="Definitions" xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process id="${id}" isExecutable="true">
    <startEvent id="Start"/>${tasks.map(([name, element]) => `<${element} id="${name}"/>`).join('')}<endEvent id="End"/>
    ${ids
      .slice(1)
      .map((to, at) => `<sequenceFlow id="To${to}" sourceRef="${ids[at]}" targetRef="${to}"/>`)
      .join('\n')}
  </process></definitions>`;
}

/** Both engines run this file. Service tasks spare bpmn-engine the compiling of scripts. */
export const tenSteps = diagram(
  'TenSteps',
  steps.map((name) => [name, 'serviceTask implementation="${environment.services.step}"']),
);

export const files = {
  'ten.bpmn': tenSteps,
  'review.bpmn': diagram('Reviewing', [['Review', 'userTask']]),
  'bench.blip': `package bench {
    process TenSteps workload using dto Item bpmn TenSteps {
      ${steps.map((name) => `servicetask ${name} for ${name} run synchron as function step`).join('\n')}
    }
    process Reviewing workload using dto Claim bpmn Reviewing { usertask Review for Review }
  }`,
  'main.app': `application bench
    entity Item { count : Int  function step() { count := count + 1; } }
    entity Claim { name : String  owner : User }
    entity User { name : String (id)  boss : Bool }
    init { User { name := "boss" boss := true }.save(); User { name := "clerk" }.save(); User { name := "team" }.save(); }
    page root {}
    page become(u: User) { init { securityContext.principal := u; } }
    principal is User with credentials name
    access control rules
    rule page *(*) { true }
    rule usertask Review(c: Claim) { principal.boss || c.owner == principal }`,
};

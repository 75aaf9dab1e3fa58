<?xml version="1.0" encoding="UTF-8"?>
<instance>
  <info><name>curves</name></info>
  <network>
    <nodes>
      <node id="0" type="0"><cx>0</cx><cy>0</cy></node>
      <node id="1" type="1"><cx>90</cx><cy>0</cy></node>
      <node id="2" type="2"><cx>60</cx><cy>0</cy><custom><cs_type>quick</cs_type></custom></node>
    </nodes>
    <euclidean/>
    <decimals>14</decimals>
  </network>
  <fleet>
    <vehicle_profile type="0">
      <departure_node>0</departure_node>
      <arrival_node>0</arrival_node>
      <max_travel_time>9</max_travel_time>
      <speed_factor>30</speed_factor>
      <custom>
        <consumption_rate>2</consumption_rate>
        <battery_capacity>200</battery_capacity>
        <charging_functions>
          <function cs_type="quick">
            <breakpoint><battery_level>0</battery_level><charging_time>0</charging_time></breakpoint>
            <breakpoint><battery_level>150</battery_level><charging_time>0.5</charging_time></breakpoint>
            <breakpoint><battery_level>200</battery_level><charging_time>1</charging_time></breakpoint>
          </function>
        </charging_functions>
      </custom>
    </vehicle_profile>
  </fleet>
  <requests>
    <request id="1" node="1"><service_time>0.25</service_time></request>
  </requests>
</instance>
